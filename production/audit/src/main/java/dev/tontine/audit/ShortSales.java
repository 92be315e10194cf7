package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.format;

import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.NavigableSet;

/** Checks short orders against the short-sale price test (SHO-6 to SHO-9). */
final class ShortSales {
    private final Findings findings;

    ShortSales(Findings findings) {
        this.findings = findings;
    }

    /** Checks the price of a sale against the bid that the test uses. */
    void onSale(Order order, long price, long bid, Rule rule, String verb) {
        if (order.side == Side.SHORT && order.market.period.isOn()) {
            findings.require(
                    price > bid,
                    Check.SHORT_SALE,
                    rule,
                    order,
                    () -> verb + " short at " + format(price) + " under the price test, with the national best bid at "
                            + format(bid));
        }
    }

    /** Checks an order that is displayed at a price for the first time, or for the first time as short (SHO-8). */
    void onDisplay(Order order, long price) {
        Market market = order.market;
        order.hasDisplayedException = price > market.testBid();
        if (market.isContinuous()) {
            onSale(order, price, market.testBid(), Rule.SHO_6, "was displayed");
        }
    }

    /** An order that was displayed before a halt or overnight is judged afresh (SHO-9). */
    void onTradingRestarts(Market market) {
        for (Part part : market.asks.lit) {
            if (part.isDisplayed()) {
                unwatch(part.order);
                part.order.hasDisplayedException = part.price > market.testBid();
                watch(part.order);
            }
        }
    }

    /** Tracks an order that has just been placed or re-marked, if the price test may force it to move. */
    void watch(Order order) {
        Part shown = order.front;
        if (shown != null && lacksException(shown)) {
            order.market.unexceptedShorts.add(shown);
        }
    }

    /** Call this before an order leaves its place in the book. */
    void unwatch(Order order) {
        if (order.front != null && order.side != Side.BUY) {
            order.market.unexceptedShorts.remove(order.front);
        }
    }

    /** A breach that lasts is reported once, as it begins. */
    void endCommand(Market market) {
        RestrictionPeriod period = market.period;
        boolean mismatch = period.isOn() != period.reportedOn;
        if ((period.isOn() || period.reportedOn) && !market.periodMismatch) {
            findings.require(
                    !mismatch,
                    Check.RESTRICTION,
                    period.isOn() ? Rule.SHO_2 : Rule.SHO_4,
                    market.symbol,
                    () -> period.isOn()
                            ? "The trades and closes put the price test on, but the venue has it off"
                            : "The venue has the price test on, but no trade or close supports it");
        }
        market.periodMismatch = mismatch;
        NavigableSet<Part> watched = market.unexceptedShorts;
        while (period.isOn()
                && market.isContinuous()
                && !watched.isEmpty()
                && watched.first().price <= market.testBid()) {
            Part stale = watched.first();
            watched.remove(stale);
            onSale(stale.order, stale.price, market.testBid(), Rule.SHO_8, "has no exception, yet stayed displayed");
        }
        market.testBidBeforeCommand = market.testBid();
    }

    private static boolean lacksException(Part part) {
        return part.isDisplayed() && part.order.side == Side.SHORT && !part.order.hasDisplayedException;
    }
}
