package dev.tontine.engine.execution;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Orders;
import dev.tontine.engine.book.TradeLog;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.shortsale.RestrictionPeriod;
import dev.tontine.engine.stop.Election;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Taker;

/** Carries out trades, and all that follows from one: its number, the last sale, the short-sale trigger and stops. */
public final class Fills {
    private final Venue venue;
    private final Orders orders;
    private final OrderEvents events;
    private final RestrictionPeriod period;
    private final Repricer repricer;

    public Fills(Venue venue, Events events, RestrictionPeriod period, Repricer repricer) {
        this.venue = venue;
        orders = venue.orders;
        this.events = events.orders;
        this.period = period;
        this.repricer = repricer;
    }

    /** GEN-4: the resting order's working price, or an {@code mpl} taker's midpoint, which is its limit. */
    public static long priceOf(Order taker, long takerLimit, Entry resting) {
        return taker.isMidpoint() && !resting.isIn(Lane.MIDPOINT) ? takerLimit : resting.price;
    }

    /**
     * Trades a taker with a resting entry.
     *
     * @return whether the trade turned the price test on
     */
    public boolean fill(Entry taker, Entry resting, int qty, long price, BookKind book, Rule rule) {
        assert resting.isPlaced() && resting.order.side == taker.order.side.other;
        boolean buys = taker.order.isBuy();
        take(resting, qty);
        take(taker, qty);
        Entry buy = buys ? taker : resting;
        Entry sell = buys ? resting : taker;
        print(buy, sell, qty, price, buys ? Taker.BUY : Taker.SELL, book, rule, venue.phase == Phase.CORE);
        orders.update(resting.order);
        return onSales(taker.order.instrument, price, 1);
    }

    /** Trades two orders in an auction, shown parts first. The trigger waits for {@link #onSales}. */
    public void fillInAuction(Order buy, Order sell, int qty, long price, boolean inCore) {
        takeFromFront(buy, qty);
        takeFromFront(sell, qty);
        print(buy, sell, qty, price, Taker.NONE, BookKind.AUCTION, Rule.DAY_3, inCore);
        orders.update(buy);
        orders.update(sell);
    }

    /** Prints a cross, or one leg of a basket, with one order as both sides. */
    public void printPaired(Order paired, int qty, long price, BookKind book, Rule rule) {
        print(paired, paired, qty, price, Taker.NONE, book, rule, venue.phase == Phase.CORE);
        onSales(paired.instrument, price, 1);
    }

    /** Applies a trade at another venue to stops and the short-sale trigger. */
    public void onTape(Instrument instrument, long price, int qty) {
        Election.onTrade(venue, instrument, price, qty);
        onSales(instrument, price, 1);
    }

    /** SHO-2: checks trades here or on the tape for a trigger, and returns whether they turned the price test on. */
    public boolean onSales(Instrument instrument, long price, int count) {
        boolean triggered = period.onSales(instrument, price, count);
        if (triggered) {
            repricer.onTrigger(instrument);
        }
        return triggered;
    }

    private void take(Entry entry, int qty) {
        assert qty > 0 && qty <= entry.qty : "no order is overfilled";
        entry.order.filled += qty;
        venue.book.reduce(entry, qty);
    }

    private void takeFromFront(Order order, int qty) {
        int fromFront = Math.min(qty, order.qty);
        if (fromFront > 0) {
            take(order, fromFront);
        }
        if (qty > fromFront) {
            take(requireNonNull(order.reserve()), qty - fromFront);
        }
    }

    private long record(
            Instrument instrument, Firm buyer, Firm seller, int qty, long price, boolean sale, boolean inCore) {
        int flags = 0;
        if (sale) {
            instrument.sales.record(price, inCore);
            flags = TradeLog.SALE | (inCore ? TradeLog.IN_CORE : 0);
        }
        return venue.trades.add(instrument, buyer.index, seller.index, price, qty, flags);
    }

    private void print(
            Entry buy, Entry sell, int qty, long price, Taker taker, BookKind book, Rule rule, boolean inCore) {
        Instrument instrument = buy.order.instrument;
        long number = record(instrument, buy.order.firm, sell.order.firm, qty, price, book != BookKind.BASKET, inCore);
        events.trade(buy, sell, number, price, qty, taker, book, rule);
        venue.publicView.trade(instrument, number, price, qty, book);
        Election.onTrade(venue, instrument, price, qty);
    }
}
