package dev.tontine.engine.command;

import dev.tontine.engine.book.Extras;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.discretion.Discretion;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.pricing.WorkingPrices;
import dev.tontine.schema.Flag;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.text.Prices;
import org.jspecify.annotations.Nullable;

/**
 * Validates and applies the current new order's instructions (ORD-12 to ORD-17): discretion, post-only, peg offset,
 * minimum quantity, stop price and expiry time.
 */
final class OrderInstructions {
    private static final int WITH_DISCRETION = Terms.setOf(OrderType.LIMIT, OrderType.PNP);
    private static final int WITH_STOP = Terms.setOf(OrderType.LIMIT, OrderType.MARKET);

    private final Command command;
    private final Venue venue;
    private final NewOrderDecoder sent = new NewOrderDecoder();

    OrderInstructions(Command command, Venue venue) {
        this.command = command;
        this.venue = venue;
    }

    /** Wraps the current command and returns this object, or returns null if the order can have no instructions. */
    @Nullable
    OrderInstructions of(long terms) {
        if (command.version == 0 && (Terms.firstOutOfRange(terms) == Long.BYTES || !venue.hasRules(2))) {
            return null;
        }
        // In version 0 the decoder reads no bytes for these fields, so it is safe that body may hold an earlier
        // command.
        command.as(sent);
        return this;
    }

    boolean hasStop() {
        return sent.stop() != Prices.ABSENT;
    }

    /** The price that risk checks use: the discretionary price, or else the limit. */
    long riskPrice(long limit) {
        return Values.orElse(sent.discretion(), limit);
    }

    /** The first invalid instruction, if any, in an order whose other terms are valid. */
    @Nullable
    RejectDetail firstInvalidField(Instrument instrument, long terms, long price, int qty, int show) {
        int kinds = count(hasDiscretion())
                + count(isPostOnly())
                + count(Terms.isPeg(terms))
                + count(hasMinimum())
                + count(hasStop());
        if (kinds > 0 && instrument.option) {
            return RejectDetail.KIND;
        } else if (kinds > 1
                || (kinds == 1 && (show != Command.ABSENT_QTY || Terms.isIso(terms) || Terms.isForAuction(terms)))) {
            return RejectDetail.COMBINATION;
        } else if (hasDiscretion()
                && !(mayRest(terms, WITH_DISCRETION)
                        && Price.isValid(sent.discretion())
                        && Discretion.fits(instrument.sideFor(terms), sent.discretion(), price))) {
            return RejectDetail.DISCRETION;
        } else if (sent.postOnly() == Flag.SBE_UNKNOWN
                || (isPostOnly() && (!Terms.is(terms, OrderType.PNP) || Terms.isImmediate(terms)))) {
            return RejectDetail.POST_ONLY;
        } else if (sent.pegOffset() != Prices.ABSENT
                && !(Terms.isPeg(terms) && (sent.pegOffset() == 0 || Price.isValid(sent.pegOffset())))) {
            return RejectDetail.OFFSET;
        } else if (hasMinimum() && (Terms.tif(terms) != TimeInForce.IOC || sent.minQty() < 1 || sent.minQty() > qty)) {
            return RejectDetail.MIN_QTY;
        } else if (hasStop() && !(mayRest(terms, WITH_STOP) && Price.isValid(sent.stop()))) {
            return RejectDetail.STOP;
        }
        return (Terms.tif(terms) == TimeInForce.GTT ? sent.untilNs() > venue.nowNs : !hasUntil())
                ? null
                : RejectDetail.UNTIL;
    }

    @Nullable
    Rejection checkTicks(Instrument instrument) {
        if (!instrument.isOnTick(Price.fromWire(sent.discretion()))) {
            return Rejection.DISCRETION_TICK;
        }
        return instrument.isOnTick(Price.fromWire(sent.stop())) ? null : Rejection.STOP_TICK;
    }

    /** Copies the instructions to an order that is about to be accepted, and returns the rule for its event. */
    Rule applyTo(Order order) {
        Extras extras = venue.orders.extrasOf(order);
        extras.readFrom(sent);
        if (hasUntil()) {
            extras.expiry = venue.timers.set(sent.untilNs());
            extras.expiry.order = order;
        }
        if (hasDiscretion() || isPostOnly()) {
            return hasDiscretion() ? Rule.ORD_12 : Rule.ORD_13;
        } else if (hasMinimum() || hasStop()) {
            return hasMinimum() ? Rule.ORD_15 : Rule.ORD_16;
        }
        return WorkingPrices.ruleOf(order);
    }

    private boolean hasDiscretion() {
        return sent.discretion() != Prices.ABSENT;
    }

    private boolean isPostOnly() {
        return sent.postOnly() == Flag.YES;
    }

    private boolean hasMinimum() {
        return sent.minQty() != Command.ABSENT_QTY;
    }

    private boolean hasUntil() {
        return sent.untilNs() != NewOrderDecoder.untilNsNullValue();
    }

    private static boolean mayRest(long terms, int types) {
        return Terms.hasTypeIn(terms, types) && !Terms.isImmediate(terms);
    }

    private static int count(boolean given) {
        return given ? 1 : 0;
    }
}
