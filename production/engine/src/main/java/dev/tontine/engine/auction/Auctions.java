package dev.tontine.engine.auction;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderSort;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.MarketEvents;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.execution.Fills;
import dev.tontine.engine.lifecycle.IncomingOrders;
import dev.tontine.engine.pricing.Posting;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.shortsale.RestrictionPeriod;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;
import java.util.List;

/** Runs an auction, and the start of continuous trading after it. It allocates nothing for each order. */
public final class Auctions {
    private static final Lane[] LIT = {Lane.DISPLAYED, Lane.MARKET, Lane.HIDDEN, Lane.MIDPOINT, Lane.UNPRICED};

    private static final Lane[] WAITING = {Lane.WAITING};

    private final CallBook book = new CallBook();
    private final Venue venue;
    private final MarketEvents events;
    private final Fills fills;
    private final Cancels cancels;
    private final Posting posting;
    private final Repricer repricer;
    private final IncomingOrders incomingOrders;

    public Auctions(
            Venue venue,
            Events events,
            Fills fills,
            Cancels cancels,
            Posting posting,
            Repricer repricer,
            IncomingOrders incomingOrders) {
        this.venue = venue;
        this.events = events.market;
        this.fills = fills;
        this.cancels = cancels;
        this.posting = posting;
        this.repricer = repricer;
        this.incomingOrders = incomingOrders;
    }

    /** Holds the auction of a change of phase, and leaves the instrument trading if it may. */
    public void hold(Instrument instrument, AuctionKind kind) {
        hold(instrument, kind, true);
    }

    /** Holds the auction that ends a halt or pause, in a phase in which the instrument trades. */
    public void reopen(Instrument instrument) {
        hold(instrument, venue.phase == Phase.CORE ? AuctionKind.OPENING : AuctionKind.EXTENDED_HOURS, false);
    }

    /** The price at which a reopening in {@code core} would trade, or {@link Price#NONE}. */
    public static long reopeningPrice(Instrument equity) {
        return new CallBook()
                .fill(equity, AuctionKind.OPENING, ShortSalePriceRule.permittedPriceBefore(equity))
                .uncross(equity)
                .price();
    }

    /** Starts continuous trading with no auction, as when the closing auction has replaced a reopening. */
    public void startTrading(Instrument instrument) {
        instrument.setTrading(true);
        endExceptions(instrument);
        enterQueue(instrument);
    }

    private void hold(Instrument instrument, AuctionKind kind, boolean collared) {
        long permittedPrice = ShortSalePriceRule.permittedPriceBefore(instrument);
        boolean wasTrading = instrument.isTrading();
        instrument.setTrading(instrument.tradesIn(venue.phase) && !instrument.halted);
        if (kind == AuctionKind.OPENING) {
            RestrictionPeriod.watch(instrument);
        }
        book.fill(instrument, kind, permittedPrice);
        AuctionPrice uncollared = book.uncross(instrument);
        long price = collared ? Collar.clamp(instrument, uncollared.price()) : uncollared.price();
        boolean held = price != uncollared.price();
        AuctionPrice outcome = held ? AuctionPrice.at(price, book.buys.depth, book.sells.depth) : uncollared;
        if (held) {
            book.leaveBeyond(instrument.side(price < uncollared.price()), price);
        }
        events.auctionHeld(instrument, outcome.price(), permittedPrice, outcome.qty(), held ? Rule.DAY_10 : Rule.DAY_2);
        if (outcome.qty() > 0) {
            fills.onSales(instrument, outcome.price(), fill(outcome, kind != AuctionKind.EXTENDED_HOURS));
        }
        venue.orders.visit(book.leaving, order -> {
            if (order.here() > 0) {
                cancels.cancelAll(order, CancelReason.AUCTION, kind.owns(order) ? Rule.DAY_2 : Rule.DAY_10);
            }
        });
        posting.refill(instrument);
        if (instrument.halted) {
            repricer.recompute(instrument);
            return;
        } else if (!wasTrading) {
            endExceptions(instrument);
        }
        enterQueue(instrument);
    }

    private void enterQueue(Instrument instrument) {
        repricer.recompute(instrument);
        venue.orders.forEachIn(
                List.of(instrument.bids, instrument.asks),
                WAITING,
                order -> !Terms.isForAuction(order.terms),
                order -> incomingOrders.retake(order, 0, Rule.DAY_2));
    }

    /** Publishes what the next auction would do with the shares that can be displayed. */
    public void indicate(Instrument instrument) {
        AuctionKind kind = AuctionKind.OPENING;
        if (instrument.isTrading() && venue.phase != Phase.EARLY) {
            kind = venue.phase == Phase.CORE && !instrument.option ? AuctionKind.CLOSING : AuctionKind.EXTENDED_HOURS;
        } else if (instrument.halted && instrument.tradesIn(venue.phase) && venue.phase != Phase.CORE) {
            kind = AuctionKind.EXTENDED_HOURS;
        }
        boolean reopens = instrument.halted && instrument.tradesIn(venue.phase);
        AuctionPrice outcome = Indication.of(instrument, kind, !reopens);
        venue.publicView.indication(instrument, outcome.price(), outcome.qty(), outcome.imbalance());
    }

    /** Pairs the orders off, ignoring self-trade prevention (STP-7), and returns the number of trades. */
    private int fill(AuctionPrice outcome, boolean inCore) {
        OrderSort buys = book.buys.orders;
        OrderSort sells = book.sells.orders;
        int buyIndex = -1;
        int sellIndex = -1;
        int trades = 0;
        for (long left = outcome.qty(); left > 0; trades++) {
            buyIndex = nextToFill(buys, buyIndex);
            sellIndex = nextToFill(sells, sellIndex);
            Order buy = buys.get(buyIndex);
            Order sell = sells.get(sellIndex);
            int qty = Math.min(buy.here(), sell.here());
            fills.fillInAuction(buy, sell, qty, outcome.price(), inCore);
            left -= qty;
        }
        return trades;
    }

    private int nextToFill(OrderSort side, int current) {
        if (current >= 0 && side.get(current).here() > 0) {
            return current;
        }
        venue.orders.prefetcher.before(side, current + 1);
        return current + 1;
    }

    /** SHO-9: the displayed exception does not outlive a halt or a night. */
    private void endExceptions(Instrument instrument) {
        venue.orders.forEachIn(List.of(instrument.asks), LIT, Order::isShort, order -> {
            if (instrument.isShortSaleRestricted()) {
                posting.queue(order, Rule.SHO_9);
            } else {
                posting.redisplay(order);
            }
        });
    }
}
