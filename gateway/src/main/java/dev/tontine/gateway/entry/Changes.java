package dev.tontine.gateway.entry;

import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MassCancelEncoder;
import dev.tontine.schema.ReplaceOrderEncoder;
import dev.tontine.schema.Side;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Replaces and mass cancels. */
final class Changes {
    private static final String NO_SYMBOL = "[N/A]";
    /** What a replace may not change. */
    private static final int[] FIXED = {
        Tag.SYMBOL,
        Tag.SYMBOL_SFX,
        Tag.MATURITY_MONTH_YEAR,
        Tag.MATURITY_DAY,
        Tag.MATURITY_DATE,
        Tag.PUT_OR_CALL,
        Tag.STRIKE_PRICE,
        Tag.ORD_TYPE,
        Tag.TIME_IN_FORCE,
        Tag.EXEC_INST,
        Tag.MAX_FLOOR,
        Tag.MIN_QTY,
        Tag.STOP_PX,
        Tag.EXPIRE_TIME,
        Tag.EXPIRE_DATE,
        Tag.CFI_CODE,
        Tag.PEG_OFFSET,
        Tag.DISCRETION_INST,
        Tag.DISCRETION_OFFSET,
        Tag.SELF_TRADE_TYPE,
        Tag.ROUTING_INST,
        Tag.LOCK_HANDLING,
        Tag.DISPLAYED_ONLY,
        Tag.REJECT_UNDER_PRICE_TEST,
        Tag.DIRECTED_FIRM,
        Tag.MINIMUM_SCOPE,
        Tag.CUSTOMER_OR_FIRM,
        Tag.EX_DESTINATION,
        Tag.ACCOUNT,
        Tag.OPEN_CLOSE
    };

    private final Draft draft;

    Changes(Draft draft) {
        this.draft = draft;
    }

    ReplaceOrderEncoder replace(Fields request, Names.Target order) {
        for (int tag : FIXED) {
            String value = request.get(tag);
            // An order that outlived its reports has lost its terms.
            if (value != null && order.terms().has(Tag.CL_ORD_ID)) {
                Refusal.check(isSame(value, order.terms().get(tag, defaultOf(tag))), tag, "cannot be changed");
            }
        }
        long total = Terms.qty(request, Tag.ORDER_QTY);
        ReplaceOrderEncoder command = draft.commands.replace(order.id()).price(Terms.priceIfAny(request, Tag.PRICE));
        if (total == 0) {
            command.leaves(0);
        } else {
            command.qty((int) Math.min(Integer.MAX_VALUE, total + order.bustedQty()));
        }
        if (request.has(Tag.SIDE)) {
            Side side = Terms.side(request, Tag.SIDE);
            command.side(side).locate(request.has(Tag.LOCATE_REQD) ? Terms.locate(request, side) : Flag.NULL_VAL);
        }
        return command;
    }

    /** A cancel that names no order, whose OrderID says what to cancel. */
    MessageEncoderFlyweight cancelMany(Fields request, int loginNumber) {
        String scope = request.get(Tag.ORDER_ID, "");
        if (scope.equals("9")) {
            return draft.commands.killSwitch(true);
        }
        Refusal.check(
                scope.equals("2") || (scope.equals("0") && request.has(Tag.CANCEL_FIRM)),
                Tag.ORIG_CL_ORD_ID,
                "is needed, unless 37 is 2, 9, or 0 with 20026");
        MassCancelEncoder command = massCancel(request, request.has(Tag.SYMBOL) && !request.is(Tag.SYMBOL, NO_SYMBOL));
        return scope.equals("2") ? command.login(loginNumber) : command;
    }

    /** An OrderMassCancelRequest. */
    MassCancelEncoder massCancel(Fields request) {
        Terms.allow(request, Tag.MASS_CANCEL_REQUEST_TYPE, "17");
        return massCancel(request, request.is(Tag.MASS_CANCEL_REQUEST_TYPE, "1"));
    }

    private MassCancelEncoder massCancel(Fields request, boolean oneSymbol) {
        Refusal.check(
                oneSymbol || !Security.describesMoreThanAStock(request),
                Tag.SYMBOL,
                "must name the series that the other tags describe");
        MassCancelEncoder command = draft.commands.massCancel().symbol(oneSymbol ? draft.symbolOf(request) : "");
        // Undisclosed is what a firm can give for both sides where its dictionary demands one.
        if (request.has(Tag.SIDE) && !request.is(Tag.SIDE, "7")) {
            command.side(Terms.side(request, Tag.SIDE) == Side.BUY ? Side.BUY : Side.SELL);
        }
        return command;
    }

    private static String defaultOf(int tag) {
        return switch (tag) {
            case Tag.TIME_IN_FORCE, Tag.SELF_TRADE_TYPE -> "0";
            case Tag.ROUTING_INST -> "R";
            case Tag.DISPLAYED_ONLY, Tag.REJECT_UNDER_PRICE_TEST -> "N";
            default -> "";
        };
    }

    private static boolean isSame(String value, String before) {
        long number = Decimals.parse(value);
        return value.equals(before) || (number != Decimals.UNREADABLE && number == Decimals.parse(before));
    }
}
