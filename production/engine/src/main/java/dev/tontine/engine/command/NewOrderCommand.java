package dev.tontine.engine.command;

import dev.tontine.engine.book.Extras;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.RiskLimits;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.freeze.ClosingFreeze;
import dev.tontine.engine.lifecycle.IncomingOrders;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.engine.risk.RiskChecks;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.text.Prices;
import org.jspecify.annotations.Nullable;

/** A new order for the lit book. */
final class NewOrderCommand extends Handler {
    private static final int DIRECTED_AT = NewOrderDecoder.directedEncodingOffset();

    private final Command command;
    private final IncomingOrders incomingOrders;
    private final RestingOrders restingOrders;
    private final Venue venue;
    private final OrderInstructions instructionReader;

    NewOrderCommand(Command command, Rules rules) {
        this.command = command;
        incomingOrders = rules.incomingOrders;
        restingOrders = rules.restingOrders;
        venue = rules.venue;
        instructionReader = new OrderInstructions(command, venue);
    }

    @Override
    @Nullable
    Rejection handle() {
        Instrument instrument = command.instrument();
        Firm firm = command.firm();
        if (instrument == null || firm == null) {
            return instrument == null ? Rejection.UNKNOWN_SYMBOL : Rejects.UNKNOWN_FIRM;
        }
        long terms = command.word(NewOrderDecoder.sideEncodingOffset());
        long price = command.word(NewOrderDecoder.priceEncodingOffset());
        int qty = command.intAt(NewOrderDecoder.qtyEncodingOffset());
        int show = command.intAt(NewOrderDecoder.showEncodingOffset());
        RejectDetail invalid = command.hasValidId(firm)
                ? OrderTerms.firstInvalidField(instrument, terms, price, qty, show)
                : RejectDetail.ID;
        // The types and times in force of rules 2 fail the check above, so a plain order skips the instructions.
        OrderInstructions instructions = invalid == null && command.version == 0 ? null : instructionReader.of(terms);
        if (instructions != null && invalid != RejectDetail.ID) {
            invalid = firstInvalidField(instrument, terms, price, qty, show, instructions);
        }
        if (invalid != null) {
            return Rejection.invalid(invalid);
        }
        Firm directed = null;
        if (!command.isEmptyAt(DIRECTED_AT, Command.NAME_LENGTH)) {
            directed = command.firmAt(DIRECTED_AT);
            if (directed == null || !instrument.option) {
                return instrument.option ? Rejection.invalid(RejectDetail.DIRECTED) : Rejects.WRONG_KIND;
            }
        }
        boolean market = price == Prices.ABSENT;
        long limit = market ? RiskChecks.bandEdge(firm, instrument, Terms.isBuy(terms)) : price;
        long valuation = market ? RiskChecks.marketValuation(firm, instrument, Terms.isBuy(terms)) : price;
        Rejection rejection = admit(instrument, firm, terms, limit, qty, valuation, instructions);
        if (rejection == null) {
            Order order = command.newOrder(instrument, firm, terms, limit, qty);
            if (show > 0 || directed != null || market) {
                setExtras(order, show, directed, valuation);
            }
            if (instructions == null) {
                incomingOrders.accept(order);
            } else {
                incomingOrders.accept(order, instructions.applyTo(order));
            }
            if (ClosingFreeze.isFrozen(instrument, terms)) {
                venue.deferred.addImbalance(instrument);
            }
            restingOrders.repriceAndMatch(instrument);
        }
        return rejection;
    }

    private void setExtras(Order order, int show, @Nullable Firm directed, long valuation) {
        Extras extras = venue.orders.extrasOf(order);
        extras.show = Math.max(0, show);
        extras.directed = directed;
        extras.unitValue = order.isMarket()
                ? RiskLimits.unitValue(order.instrument, valuation + Math.floorMod(-valuation, Prices.CENT))
                : 0;
    }

    private static @Nullable RejectDetail firstInvalidField(
            Instrument instrument, long terms, long price, int qty, int show, OrderInstructions instructions) {
        RejectDetail invalid = OrderTerms.firstInvalidField(instrument, Terms.toRules1(terms), price, qty, show);
        return invalid != null ? invalid : instructions.firstInvalidField(instrument, terms, price, qty, show);
    }

    /** The checks from {@code tick} on, in the rulebook's order. */
    private @Nullable Rejection admit(
            Instrument instrument,
            Firm firm,
            long terms,
            long limit,
            int qty,
            long value,
            @Nullable OrderInstructions instructions) {
        Rejection offTick = instructions == null ? null : instructions.checkTicks(instrument);
        if (offTick != null) {
            return offTick;
        }
        Rejection rejection = Admission.checkNew(command, venue, instrument, firm, terms, limit, qty);
        if (rejection == null) {
            rejection = Admission.checkMarket(instrument, terms, limit);
        }
        // A stop is checked for a market only when it is elected (ORD-16).
        if (rejection != null
                && instructions != null
                && instructions.hasStop()
                && rejection.reason() == RejectReason.NO_MARKET) {
            rejection = null;
        }
        if (rejection == null && !venue.hasRoomFor(1)) {
            rejection = Rejection.FULL;
        }
        long price = instructions == null ? value : instructions.riskPrice(value);
        return rejection != null ? rejection : Admission.checkRisk(command, instrument, firm, terms, qty, price, null);
    }
}
