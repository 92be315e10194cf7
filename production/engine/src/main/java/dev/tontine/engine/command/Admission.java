package dev.tontine.engine.command;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.day.TradingDay;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.freeze.ClosingFreeze;
import dev.tontine.engine.risk.RiskChecks;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import org.jspecify.annotations.Nullable;

/** The checks that orders of any type share, in the rulebook's order of rejections. */
final class Admission {
    private Admission() {}

    /** The checks from {@code tick} to {@code no-locate}, for a new order whose values are in range. */
    static @Nullable Rejection checkNew(
            Command command, Venue venue, Instrument instrument, Firm firm, long terms, long limit, int qty) {
        if (!Terms.isMarket(terms) && !instrument.isOnTick(limit)) {
            return Rejection.TICK;
        } else if (command.order() != null) {
            return Rejection.DUPLICATE;
        } else if (firm.marketMaker && instrument.option && Terms.isCustomer(terms)) {
            return Rejects.MAKER_AS_CUSTOMER;
        } else if (!TradingDay.accepts(venue, instrument, terms)) {
            return Rejection.NOT_OPEN;
        } else if (ClosingFreeze.rejects(instrument, terms, qty)) {
            return Rejects.FROZEN;
        }
        return ShortSalePriceRule.lacksLocate(terms) ? Rejection.NO_LOCATE : null;
    }

    /** {@code short-sale} and {@code no-market}, for an order about to take a new time. */
    static @Nullable Rejection checkMarket(Instrument instrument, long terms, long limit) {
        if (ShortSalePriceRule.rejects(instrument, terms, limit)) {
            return Rejection.SHORT_SALE;
        }
        boolean needsOtherSide = Terms.isMarket(terms) && !Terms.isForAuction(terms);
        return needsOtherSide && instrument.national(instrument.side(!Terms.isBuy(terms))) == Price.NONE
                ? Rejection.NO_MARKET
                : null;
    }

    /**
     * The firm's risk limits, for an order that will be open. This is the last check, since passing it is counted.
     *
     * @param replaced the order whose exposure it takes over, if any
     */
    static @Nullable Rejection checkRisk(
            Command command,
            Instrument instrument,
            Firm firm,
            long terms,
            int qty,
            long price,
            @Nullable Order replaced) {
        if (firm.risk == null) {
            return null;
        }
        Rejection rejection = RiskChecks.checkOrder(firm, instrument, Terms.side(terms), qty, price);
        long addedValue = RiskChecks.valueOf(instrument, qty, price) - RiskChecks.valueOf(replaced);
        return rejection != null ? rejection : RiskChecks.admit(firm, addedValue, command.second);
    }
}
