package dev.tontine.engine.command;

import dev.tontine.engine.block.BlockFacility;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.day.TradingDay;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.lifecycle.Replacement;
import dev.tontine.engine.risk.RiskChecks;
import dev.tontine.engine.shortsale.PriceTest;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Flag;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Prices;
import org.jspecify.annotations.Nullable;

/** Cancels and replaces (GEN-6, GEN-7). */
final class ChangeCommands {
    private static final Rejection ROUTED = Rejection.of(RejectReason.ROUTED, Rule.ORD_9);
    private static final Rejection SMALL_BLOCK = Rejection.invalid(RejectDetail.QTY, Rule.BLK_1);

    private final Command command;
    private final Rules rules;
    private final CancelOrderDecoder cancel = new CancelOrderDecoder();
    private final ReplaceOrderDecoder replace = new ReplaceOrderDecoder();

    ChangeCommands(Command command, Rules rules) {
        this.command = command;
        this.rules = rules;
        cancel.wrap(command.body, 0, CancelOrderDecoder.BLOCK_LENGTH, CancelOrderDecoder.SCHEMA_VERSION);
        replace.wrap(command.body, 0, ReplaceOrderDecoder.BLOCK_LENGTH, ReplaceOrderDecoder.SCHEMA_VERSION);
    }

    @Nullable
    Rejection cancel() {
        Order order = command.order();
        if (order == null) {
            return Rejection.UNKNOWN_ORDER;
        }
        int qty = Values.orElse(cancel.qty(), Order.MAX_QTY);
        if (!Values.isQty(qty)) {
            return Rejection.invalid(RejectDetail.QTY);
        }
        rules.cancels.cancel(order, qty, CancelReason.USER, Rule.GEN_6);
        rules.settlement.finish(order.instrument);
        return null;
    }

    @Nullable
    Rejection replace() {
        Order order = command.order();
        if (order == null) {
            return Rejection.UNKNOWN_ORDER;
        }
        Rejection rejection = checkValues(order);
        if (rejection != null) {
            return rejection;
        }
        Side side = replace.side() == Side.NULL_VAL ? Terms.side(order.terms) : replace.side();
        boolean located =
                replace.locate() == Flag.NULL_VAL ? Terms.isLocated(order.terms) : replace.locate() == Flag.YES;
        long terms = Terms.remark(order.terms, side, located);
        long limit = Values.orElse(replace.price(), order.limit);
        int leaves = leavesAfter(order);
        boolean keepsTime = leaves == 0 || Replacement.keepsTime(order, terms, limit, leaves);
        rejection = admit(order, terms, limit, leaves, keepsTime);
        if (rejection != null) {
            return rejection;
        }
        // No total that a later replace can give is larger, and the count must not overflow.
        order.filled = Math.min(order.filled, Order.MAX_QTY);
        if (leaves == 0) {
            rules.cancels.cancelAll(order, CancelReason.USER, Rule.GEN_7);
        } else if (keepsTime) {
            rules.replacement.inPlace(order, terms, leaves);
        } else {
            rules.replacement.asIncoming(order, terms, limit, leaves);
        }
        rules.settlement.finish(order.instrument);
        return null;
    }

    private int leavesAfter(Order order) {
        if (replace.qty() != Command.ABSENT_QTY) {
            return Math.max(0, replace.qty() - order.filled);
        }
        return Values.orElse(replace.leaves(), order.leaves());
    }

    private @Nullable Rejection checkValues(Order order) {
        boolean hasQty = replace.qty() != Command.ABSENT_QTY;
        boolean hasLeaves = replace.leaves() != Command.ABSENT_QTY;
        boolean hasPrice = replace.price() != Prices.ABSENT;
        Side side = replace.side();
        if (hasQty ? hasLeaves || !Values.isQty(replace.qty()) : hasLeaves && !Values.isQtyOrZero(replace.leaves())) {
            return Rejection.invalid(RejectDetail.QTY);
        } else if (hasPrice && (!Price.isValid(replace.price()) || order.type() == OrderType.MARKET)) {
            return Rejection.invalid(RejectDetail.PRICE);
        } else if (side != Side.NULL_VAL && (!Values.isSide(side) || (side == Side.BUY) != order.isBuy())) {
            return Rejection.invalid(RejectDetail.SIDE);
        } else if (replace.locate() == Flag.SBE_UNKNOWN) {
            return Rejection.invalid(RejectDetail.LOCATE);
        } else if (order.instrument.option && (PriceTest.lacksLocate(side, false) || replace.locate() == Flag.YES)) {
            return Refusals.WRONG_KIND;
        } else if (order.type() == OrderType.BLOCK && isUnderBlockSize(order, hasQty, hasLeaves)) {
            return SMALL_BLOCK;
        }
        return hasPrice && !order.instrument.isOnTick(replace.price()) ? Rejection.TICK : null;
    }

    private boolean isUnderBlockSize(Order order, boolean hasQty, boolean hasLeaves) {
        return hasQty
                ? replace.qty() < BlockFacility.MIN_QTY
                : hasLeaves && replace.leaves() > 0 && order.filled + replace.leaves() < BlockFacility.MIN_QTY;
    }

    private @Nullable Rejection admit(Order order, long terms, long limit, int leaves, boolean keepsTime) {
        Instrument instrument = order.instrument;
        if (keepsTime ? rules.venue.phase == Phase.CLOSED : !TradingDay.takes(rules.venue, instrument, terms)) {
            return Rejection.NOT_OPEN;
        } else if (order.routes != null) {
            return ROUTED;
        } else if (PriceTest.lacksLocate(Terms.side(terms), Terms.isLocated(terms))) {
            return Rejection.NO_LOCATE;
        } else if (leaves == 0) {
            return null;
        }
        boolean tested = !keepsTime || Replacement.makesShort(order, terms);
        Rejection rejection = tested ? Admission.checkMarket(instrument, terms, limit) : null;
        return rejection != null || order.firm.risk == null ? rejection : checkRisk(order, terms, limit, leaves);
    }

    /** A firm may always make an order smaller. */
    private @Nullable Rejection checkRisk(Order order, long terms, long limit, int leaves) {
        Side side = Terms.side(terms);
        if (Replacement.asksNoMore(order, limit, leaves)) {
            return side == Terms.side(order.terms) ? null : RiskChecks.checkMarking(order.firm, side);
        }
        long price = order.type() == OrderType.MARKET
                ? RiskChecks.marketValuation(order.firm, order.instrument, order.isBuy())
                : limit;
        return Admission.checkRisk(command, order.instrument, order.firm, side, leaves, price, order);
    }
}
