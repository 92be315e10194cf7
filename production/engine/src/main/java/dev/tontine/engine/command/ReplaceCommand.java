package dev.tontine.engine.command;

import dev.tontine.engine.block.BlockFacility;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.day.TradingDay;
import dev.tontine.engine.discretion.Discretion;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.freeze.ClosingFreeze;
import dev.tontine.engine.lifecycle.Replacement;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.engine.risk.RiskChecks;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Flag;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Prices;
import org.jspecify.annotations.Nullable;

/** A replace (GEN-7). */
final class ReplaceCommand extends Handler {
    private static final Rejection ROUTED = Rejection.of(RejectReason.ROUTED, Rule.ORD_9);
    private static final Rejection SMALL_BLOCK = Rejection.invalid(RejectDetail.QTY, Rule.BLK_1);
    private static final Rejection COMPLEX = Rejection.invalid(RejectDetail.TYPE, Rule.OPT_8);
    private static final Rejection WAITING_STOP = Rejection.invalid(RejectDetail.STOP, Rule.ORD_16);
    private static final int ABSENT = Command.ABSENT_QTY;
    private static final short UNCHANGED = Side.NULL_VAL.value();

    private final Command command;
    private final Venue venue;
    private final Cancels cancels;
    private final Replacement replacement;
    private final RestingOrders restingOrders;

    ReplaceCommand(Command command, Rules rules) {
        this.command = command;
        venue = rules.venue;
        cancels = rules.cancels;
        replacement = rules.replacement;
        restingOrders = rules.restingOrders;
    }

    @Override
    @Nullable
    Rejection handle() {
        Order order = command.order();
        if (order == null) {
            return Rejection.UNKNOWN_ORDER;
        } else if (order.isComplex() || order.stop() != Price.NONE) {
            return order.isComplex() ? COMPLEX : WAITING_STOP;
        }
        long price = command.word(ReplaceOrderDecoder.priceEncodingOffset());
        int total = command.intAt(ReplaceOrderDecoder.qtyEncodingOffset());
        int open = command.intAt(ReplaceOrderDecoder.leavesEncodingOffset());
        short side = command.byteAt(ReplaceOrderDecoder.sideEncodingOffset());
        short locate = command.byteAt(ReplaceOrderDecoder.locateEncodingOffset());
        boolean changesMarking = side != UNCHANGED || locate != UNCHANGED;
        Rejection rejection = changesMarking ? checkMarking(order, Side.get(side), Flag.get(locate)) : null;
        if (rejection == null) {
            rejection = checkValues(order, price, total, open);
        }
        if (rejection != null) {
            return rejection;
        }
        long terms = changesMarking ? withNewMarking(order.terms, Side.get(side), Flag.get(locate)) : order.terms;
        int leaves = total != ABSENT ? Math.max(0, total - order.filled) : Values.orElse(open, order.leaves());
        return change(order, terms, Values.orElse(price, order.limit), leaves);
    }

    private @Nullable Rejection change(Order order, long terms, long limit, int leaves) {
        boolean keepsTime = leaves == 0 || Replacement.keepsTime(order, terms, limit, leaves);
        Rejection rejection = admit(order, terms, limit, leaves, keepsTime);
        if (rejection != null) {
            return rejection;
        }
        // No total that a later replace can give is larger, and the count must not overflow.
        order.filled = Math.min(order.filled, Order.MAX_QTY);
        if (!keepsTime) {
            replacement.asIncoming(order, terms, limit, leaves);
        } else if (leaves > 0) {
            replacement.inPlace(order, terms, leaves);
        } else {
            cancels.cancelAll(order, CancelReason.USER, Rule.GEN_7);
        }
        restingOrders.repriceAndMatch(order.instrument);
        return null;
    }

    private static long withNewMarking(long terms, Side side, Flag locate) {
        boolean located = locate == Flag.NULL_VAL ? Terms.isLocated(terms) : locate == Flag.YES;
        return Terms.withMarking(terms, side == Side.NULL_VAL ? Terms.side(terms) : side, located);
    }

    private static @Nullable Rejection checkMarking(Order order, Side side, Flag locate) {
        if (side != Side.NULL_VAL && (!Values.isSide(side) || (side == Side.BUY) != order.isBuy())) {
            return Rejection.invalid(RejectDetail.SIDE);
        } else if (locate == Flag.SBE_UNKNOWN) {
            return Rejection.invalid(RejectDetail.LOCATE);
        }
        boolean forEquity = side == Side.SHORT || side == Side.SHORT_EXEMPT || locate == Flag.YES;
        return forEquity && order.instrument.option ? Rejects.WRONG_KIND : null;
    }

    private static @Nullable Rejection checkValues(Order order, long price, int total, int open) {
        boolean hasPrice = price != Prices.ABSENT;
        if (total != ABSENT ? open != ABSENT || !Values.isQty(total) : open != ABSENT && !Values.isQtyOrZero(open)) {
            return Rejection.invalid(RejectDetail.QTY);
        } else if (hasPrice && (!Price.isValid(price) || order.isMarket())) {
            return Rejection.invalid(RejectDetail.PRICE);
        } else if (order.isBlock()
                && (total > 0 || open > 0)
                && (total > 0 ? total : order.filled + open) < BlockFacility.MIN_QTY) {
            return SMALL_BLOCK;
        } else if (hasPrice
                && order.discretion() != Price.NONE
                && !Discretion.fits(order.side, order.discretion(), price)) {
            return Rejection.invalid(RejectDetail.DISCRETION);
        }
        return hasPrice && !order.instrument.isOnTick(price) ? Rejection.TICK : null;
    }

    private @Nullable Rejection admit(Order order, long terms, long limit, int leaves, boolean keepsTime) {
        Instrument instrument = order.instrument;
        if (keepsTime ? !TradingDay.isOpen(venue, instrument) : !TradingDay.accepts(venue, instrument, terms)) {
            return Rejection.NOT_OPEN;
        } else if (ClosingFreeze.isFrozen(instrument, terms)) {
            return Rejects.FROZEN;
        } else if (order.routes() != null) {
            return ROUTED;
        } else if (ShortSalePriceRule.lacksLocate(terms)) {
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
        long furthest = order.discretion() != Price.NONE ? order.discretion() : limit;
        long price =
                order.isMarket() ? RiskChecks.marketValuation(order.firm, order.instrument, order.isBuy()) : furthest;
        return Admission.checkRisk(command, order.instrument, order.firm, terms, leaves, price, order);
    }
}
