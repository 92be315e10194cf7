package dev.tontine.engine.auction;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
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
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Runs an auction, and the start of continuous trading after it. Auctions are few, so this code may allocate. */
public final class Auctions {
    private static final Lane[] LIT = {Lane.DISPLAYED, Lane.MARKET, Lane.HIDDEN, Lane.MIDPOINT, Lane.UNPRICED};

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
        return new CallBook(equity, AuctionKind.OPENING, ShortSalePriceRule.permittedPriceBefore(equity))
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
        CallBook book = new CallBook(instrument, kind, permittedPrice);
        AuctionPrice uncollared = book.uncross(instrument);
        long price = collared ? Collar.clamp(instrument, uncollared.price()) : uncollared.price();
        boolean held = price != uncollared.price();
        AuctionPrice outcome = held ? AuctionPrice.at(price, book.buys, book.sells) : uncollared;
        Stream<Order> leaving = waiting(instrument, kind::owns).stream();
        if (held) {
            leaving = Stream.concat(
                    leaving, CallBook.beyond(instrument.side(price < uncollared.price()), price, kind, permittedPrice));
        }
        List<Order> toCancel = leaving.distinct().sorted(OrderList.BY_TIME).toList();
        events.auctionHeld(instrument, outcome.price(), permittedPrice, outcome.qty(), held ? Rule.DAY_10 : Rule.DAY_2);
        if (outcome.qty() > 0) {
            fills.onSales(instrument, outcome.price(), fill(book, outcome, kind != AuctionKind.EXTENDED_HOURS));
        }
        for (Order order : toCancel) {
            if (order.here() > 0) {
                cancels.cancelAll(order, CancelReason.AUCTION, kind.owns(order) ? Rule.DAY_2 : Rule.DAY_10);
            }
        }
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
        waiting(instrument, order -> !Terms.isForAuction(order.terms))
                .forEach(order -> incomingOrders.retake(order, 0, Rule.DAY_2));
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
    private int fill(CallBook book, AuctionPrice outcome, boolean inCore) {
        int buyIndex = 0;
        int sellIndex = 0;
        int trades = 0;
        for (long left = outcome.qty(); left > 0; trades++) {
            Order buy = book.buys.get(buyIndex).order();
            Order sell = book.sells.get(sellIndex).order();
            int qty = Math.min(buy.here(), sell.here());
            fills.fillInAuction(buy, sell, qty, outcome.price(), inCore);
            left -= qty;
            buyIndex += buy.here() == 0 ? 1 : 0;
            sellIndex += sell.here() == 0 ? 1 : 0;
        }
        return trades;
    }

    /** SHO-9: the displayed exception does not outlive a halt or a night. */
    private void endExceptions(Instrument instrument) {
        List<Order> shorts = new ArrayList<>();

        for (Lane lane : LIT) {
            instrument.asks.collect(lane, shorts);
        }
        shorts.removeIf(order -> !order.isShort());
        shorts.sort(OrderList.BY_TIME);
        for (Order order : shorts) {
            if (instrument.isShortSaleRestricted()) {
                posting.queue(order, Rule.SHO_9);
            } else {
                posting.redisplay(order);
            }
        }
    }

    private static List<Order> waiting(Instrument instrument, Predicate<Order> test) {
        List<Order> orders = new ArrayList<>();
        instrument.bids.collect(Lane.WAITING, orders);
        instrument.asks.collect(Lane.WAITING, orders);
        return orders.stream().filter(test).sorted(OrderList.BY_TIME).toList();
    }
}
