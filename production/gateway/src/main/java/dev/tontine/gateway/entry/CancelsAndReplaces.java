package dev.tontine.gateway.entry;

import dev.tontine.gateway.ledger.FixValues;
import dev.tontine.gateway.ledger.Order;
import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.schema.CancelOrderEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MassCancelEncoder;
import dev.tontine.schema.ReplaceOrderEncoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Prices;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Translates cancels, replaces and mass cancels into the engine's commands. */
final class CancelsAndReplaces {
    private static final String NO_SYMBOL = "[N/A]";

    /** The tags that a replace may not change, besides a lit order's terms, the instrument, the expiry and ExecInst (18). */
    private static final int[] FIXED = {
        Tag.ORD_TYPE,
        Tag.TIME_IN_FORCE,
        Tag.MIN_QTY,
        Tag.SELF_TRADE_TYPE,
        Tag.ROUTING_INST,
        Tag.DISPLAYED_ONLY,
        Tag.REJECT_UNDER_PRICE_TEST,
        Tag.MINIMUM_SCOPE,
        Tag.CUSTOMER_OR_FIRM,
        Tag.EX_DESTINATION,
        Tag.ACCOUNT,
        Tag.OPEN_CLOSE
    };

    private final RequestBuilder builder;
    private final Security requested = new Security();
    private final Security entered = new Security();

    CancelsAndReplaces(RequestBuilder builder) {
        this.builder = builder;
    }

    CancelOrderEncoder cancel(Fields request, TargetOrder order) {
        checkInstrument(request, order);
        char side = request.character(Tag.SIDE, Order.UNDISCLOSED);
        // Sell, sell short and sell short exempt all match a sale. A complex order's side is "as defined" or buy.
        boolean sameSide = side == Order.UNDISCLOSED || isBuy(side) == isBuy(order.side);
        Refusal.check(sameSide, Tag.SIDE, "is not the order's");
        return builder.commands.cancel(order.id);
    }

    ReplaceOrderEncoder replace(Fields request, TargetOrder order) {
        checkInstrument(request, order);
        if (order.hasTerms()) {
            checkUnchanged(request, order.terms);
        }
        long total = TagValues.qty(request, Tag.ORDER_QTY);
        long price = TagValues.priceIfAny(request, Tag.PRICE);
        boolean noLimit = price == 0 && NewOrders.isMarket(order.hasTerms() ? order.terms : request);
        ReplaceOrderEncoder command = builder.commands.replace(order.id).price(noLimit ? Prices.ABSENT : price);
        if (total == 0) {
            command.leaves(0);
        } else {
            command.qty((int) Math.min(Integer.MAX_VALUE, total + order.bustedQty));
        }
        if (request.has(Tag.SIDE)) {
            Side side = TagValues.side(request, Tag.SIDE);
            command.side(side).locate(request.has(Tag.LOCATE_REQD) ? TagValues.locate(request, side) : Flag.NULL_VAL);
        }
        return command;
    }

    /** Translates a cancel with no OrigClOrdID, whose OrderID (37) gives the scope of a mass cancel or a kill switch. */
    MessageEncoderFlyweight cancelMany(Fields request, int loginNumber) {
        String scope = request.get(Tag.ORDER_ID, "");
        if (scope.equals("9")) {
            return builder.commands.killSwitch(true);
        }
        Refusal.check(
                scope.equals("2") || (scope.equals("0") && request.has(Tag.CANCEL_FIRM)),
                Tag.ORIG_CL_ORD_ID,
                "is needed, unless 37 is 2, 9, or 0 with 20026");
        MassCancelEncoder command = massCancel(request, namesSymbol(request));
        return scope.equals("2") ? command.login(loginNumber) : command;
    }

    /** Translates an OrderMassCancelRequest. */
    MassCancelEncoder massCancel(Fields request) {
        TagValues.allow(request, Tag.MASS_CANCEL_REQUEST_TYPE, "17");
        return massCancel(request, request.is(Tag.MASS_CANCEL_REQUEST_TYPE, "1"));
    }

    private MassCancelEncoder massCancel(Fields request, boolean oneSymbol) {
        Refusal.check(
                oneSymbol || !Security.describesMoreThanAStock(request),
                Tag.SYMBOL,
                "must name the series that the other tags describe");
        MassCancelEncoder command = builder.commands.massCancel().symbol(oneSymbol ? builder.symbolOf(request) : "");
        // A firm whose dictionary requires Side can send Undisclosed to mean both sides.
        if (request.character(Tag.SIDE, Order.UNDISCLOSED) != Order.UNDISCLOSED) {
            command.side(TagValues.side(request, Tag.SIDE) == Side.BUY ? Side.BUY : Side.SELL);
        }
        return command;
    }

    /** A request may omit the instrument's tags, but those that it has must match the order. */
    private void checkInstrument(Fields request, TargetOrder order) {
        // A complex order has a series in each leg, and no single instrument.
        if (order.isComplex) {
            return;
        }
        boolean hasSymbol = namesSymbol(request);
        Security.symbolIn(request, requested.symbol);
        if (!order.hasTerms()) {
            Refusal.check(
                    !hasSymbol || requested.symbol.equals(order.symbol) || Security.describesMoreThanAStock(request),
                    Tag.SYMBOL,
                    "is not the order's");
            return;
        }
        Security.symbolIn(order.terms, entered.symbol);
        // A firm may repeat its order's Symbol (55) without the SymbolSfx (65).
        boolean sameSymbol = requested.symbol.equals(entered.symbol)
                || requested.symbol.equals(order.symbol)
                || (!request.has(Tag.SYMBOL_SFX) && request.agreesWith(order.terms, Tag.SYMBOL));
        Refusal.check(!hasSymbol || sameSymbol, Tag.SYMBOL, "is not the order's");
        if (Security.describesMoreThanAStock(request)) {
            // Every option order has CustomerOrFirm (204).
            boolean mayBeOption = entered.read(order.terms).isOption || order.terms.has(Tag.CUSTOMER_OR_FIRM);
            Refusal.check(
                    mayBeOption && entered.isDescribedBy(request),
                    Tag.SYMBOL,
                    "and the tags of a series are not the order's");
        }
    }

    /** Terms are compared by value, however they are written. */
    private static void checkUnchanged(Fields request, Fields terms) {
        checkUnchanged(request, terms, FIXED);
        checkUnchanged(request, terms, NewOrders.LIT_TERMS);
        Refusal.check(
                !request.has(Tag.EXEC_INST) || NewOrders.instructionsIn(request) == NewOrders.instructionsIn(terms),
                Tag.EXEC_INST,
                "cannot be changed");
        Refusal.check(
                !TagValues.hasExpiry(request) || TagValues.expiryNs(request) == TagValues.expiryNs(terms),
                request.has(Tag.EXPIRE_TIME) ? Tag.EXPIRE_TIME : Tag.EXPIRE_DATE,
                "cannot be changed");
    }

    private static void checkUnchanged(Fields request, Fields terms, int[] tags) {
        for (int tag : tags) {
            Refusal.check(!request.has(tag) || isSame(request, terms, tag), tag, "cannot be changed");
        }
    }

    private static boolean isSame(Fields request, Fields terms, int tag) {
        if (!terms.has(tag)) {
            return request.is(tag, defaultOf(tag, terms));
        }
        boolean signless = tag == Tag.PEG_OFFSET || tag == Tag.DISCRETION_OFFSET;
        long number = request.decimal(tag);
        boolean sameNumber = number != Decimals.UNREADABLE
                && (number == terms.decimal(tag) || (signless && -number == terms.decimal(tag)));
        return request.agreesWith(terms, tag) || (sameNumber && tag != Tag.ACCOUNT && tag != Tag.DIRECTED_FIRM);
    }

    private static String defaultOf(int tag, Fields terms) {
        return switch (tag) {
            case Tag.TIME_IN_FORCE, Tag.SELF_TRADE_TYPE -> "0";
            case Tag.ROUTING_INST -> "R";
            case Tag.DISPLAYED_ONLY, Tag.REJECT_UNDER_PRICE_TEST -> "N";
            case Tag.EX_DESTINATION -> FixValues.VENUE;
            case Tag.DISCRETION_INST -> terms.has(Tag.DISCRETION_OFFSET) ? "0" : "";
            default -> "";
        };
    }

    private static boolean namesSymbol(Fields request) {
        return request.has(Tag.SYMBOL) && !request.is(Tag.SYMBOL, NO_SYMBOL);
    }

    private static boolean isBuy(char side) {
        return side == '1' || side == 'B';
    }
}
