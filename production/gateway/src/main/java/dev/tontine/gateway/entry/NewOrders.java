package dev.tontine.gateway.entry;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MtvScope;
import dev.tontine.schema.NewBlockOrderEncoder;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.ShortSaleHandling;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.text.Prices;
import java.util.List;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Translates a NewOrderSingle into a lit order or a block order. */
final class NewOrders {
    /** The terms that only a lit order takes, and that a replace must repeat unchanged or leave out. */
    static final int[] LIT_TERMS = {
        Tag.MAX_FLOOR,
        Tag.STOP_PX,
        Tag.PEG_OFFSET,
        Tag.DISCRETION_INST,
        Tag.DISCRETION_OFFSET,
        Tag.DIRECTED_FIRM,
        Tag.LOCK_HANDLING
    };

    private static final int MAX_FIRM_LENGTH = 16;

    // The supported values of ExecInst (18). A value's index here is its bit in a set of instructions.
    private static final String INSTRUCTIONS = "NMRP6f";
    private static final List<OrderType> HIDDEN_TYPES =
            List.of(OrderType.PL, OrderType.MPL, OrderType.PEG_PRIMARY, OrderType.PEG_MARKET);
    private static final int HIDDEN = 0b1111;
    private static final int POST_ONLY = 1 << 4;
    private static final int SWEEP = 1 << 5;

    private final Text directed = new Text();
    private final RequestBuilder builder;
    private final char defaultStp;

    NewOrders(RequestBuilder builder, char defaultStp) {
        this.builder = builder;
        this.defaultStp = defaultStp;
    }

    /** The instructions in ExecInst (18), as a set of bits. */
    static int instructionsIn(Fields order) {
        int index = order.indexOf(Tag.EXEC_INST);
        int instructions = 0;
        for (int at = 0; index != Fields.ABSENT && at < order.lengthAt(index); at++) {
            char character = order.charAt(index, at);
            int place = INSTRUCTIONS.indexOf(character);
            Refusal.check(at % 2 == 0 ? place >= 0 : character == ' ', Tag.EXEC_INST, "may hold N, M, R, P, 6 and f");
            instructions |= place < 0 ? 0 : 1 << place;
        }
        return instructions;
    }

    static boolean isMarket(Fields order) {
        return "135".indexOf(order.character(Tag.ORD_TYPE, '2')) >= 0;
    }

    MessageEncoderFlyweight of(Fields order, CharSequence id) {
        int qty = TagValues.qty(order, Tag.ORDER_QTY);
        Side side = TagValues.side(order, Tag.SIDE);
        return order.is(Tag.EX_DESTINATION, "BLOCK") ? block(order, id, side, qty) : lit(order, id, side, qty);
    }

    private NewBlockOrderEncoder block(Fields order, CharSequence id, Side side, int qty) {
        TagValues.allow(order, Tag.ORD_TYPE, "2");
        TagValues.allow(order, Tag.TIME_IN_FORCE, "0");
        TagValues.allow(order, Tag.REJECT_UNDER_PRICE_TEST, "N");
        TagValues.allow(order, Tag.MINIMUM_SCOPE, "AL");
        TagValues.allow(order, Tag.ROUTING_INST, "R");
        TagValues.forbidLitInstructions(order);
        return builder.commands
                .block(builder.symbolOf(order), id, side, qty, TagValues.price(order, Tag.PRICE))
                .mtv(TagValues.qtyIfAny(order, Tag.MIN_QTY))
                .mtvScope(order.is(Tag.MINIMUM_SCOPE, "L") ? MtvScope.LOCAL : MtvScope.ALL)
                .locate(TagValues.locate(order, side));
    }

    private NewOrderEncoder lit(Fields order, CharSequence id, Side side, int qty) {
        TagValues.allow(order, Tag.ORD_TYPE, "12345BP");
        TagValues.forbid(order, Tag.MINIMUM_SCOPE);
        TagValues.checkDestination(order);
        char ordType = order.character(Tag.ORD_TYPE, '2');
        long price = isMarket(order) ? Prices.ABSENT : TagValues.price(order, Tag.PRICE);
        Refusal.check(
                !isMarket(order) || !order.has(Tag.PRICE) || order.decimal(Tag.PRICE) == 0,
                Tag.PRICE,
                "does not go with a market order");
        int instructions = instructionsIn(order);
        order.read(Tag.DIRECTED_FIRM, directed);
        Refusal.check(
                directed.length() <= MAX_FIRM_LENGTH && directed.isPrintable(), Tag.DIRECTED_FIRM, "must name a firm");
        char stp = order.character(Tag.SELF_TRADE_TYPE, '0');
        SelfTradeMode mode = selfTradeMode(stp == '0' ? defaultStp : stp);
        builder.ifOption(stp == '0' && mode != SelfTradeMode.NONE, !order.has(Tag.CUSTOMER_OR_FIRM));
        NewOrderEncoder command = builder.commands
                .limit(builder.symbolOf(order), id, side, qty, price)
                .orderType(typeOf(order, instructions))
                .tif(timeInForce(order, ordType))
                .stp(mode)
                .iso(flag((instructions & SWEEP) != 0))
                .postOnly(flag((instructions & POST_ONLY) != 0))
                .locate(TagValues.locate(order, side))
                .ssr(order.isSet(Tag.REJECT_UNDER_PRICE_TEST) ? ShortSaleHandling.REJECT : ShortSaleHandling.REPRICE)
                .capacity(TagValues.capacity(order))
                .directed(directed)
                .show(TagValues.qtyIfAny(order, Tag.MAX_FLOOR))
                .minQty(TagValues.qtyIfAny(order, Tag.MIN_QTY));
        addPrices(order, ordType, side == Side.BUY ? 1 : -1, price, command);
        return command;
    }

    /** Adds the stop, peg, discretion and expiry. Offsets' signs are ignored, since each has only one valid direction. */
    private static void addPrices(Fields order, char ordType, int towardsMarket, long limit, NewOrderEncoder command) {
        if (ordType == '3' || ordType == '4') {
            command.stop(TagValues.price(order, Tag.STOP_PX));
        } else {
            TagValues.forbid(order, Tag.STOP_PX);
        }
        if (order.has(Tag.PEG_OFFSET)) {
            command.pegOffset(Math.abs(TagValues.price(order, Tag.PEG_OFFSET)));
        }
        if (order.has(Tag.DISCRETION_INST) || order.has(Tag.DISCRETION_OFFSET)) {
            TagValues.allow(order, Tag.DISCRETION_INST, "0");
            Refusal.check(limit != Prices.ABSENT, Tag.DISCRETION_OFFSET, "needs a limit");
            command.discretion(limit + towardsMarket * Math.abs(TagValues.price(order, Tag.DISCRETION_OFFSET)));
        }
        if (order.is(Tag.TIME_IN_FORCE, "6") || TagValues.hasExpiry(order)) {
            Refusal.check(TagValues.hasExpiry(order), Tag.EXPIRE_TIME, "or 432 must give the expiry");
            command.untilNs(TagValues.expiryNs(order));
        }
    }

    private static OrderType typeOf(Fields order, int instructions) {
        TagValues.allow(order, Tag.ROUTING_INST, "RN");
        TagValues.allow(order, Tag.LOCK_HANDLING, "3");
        OrderType type = requestedType(order, instructions);
        Refusal.check(
                type == OrderType.PNP || type == OrderType.PNP_LIGHT || !order.has(Tag.LOCK_HANDLING),
                Tag.LOCK_HANDLING,
                "needs a displayed limit order with 9303=N");
        Refusal.check(
                type == OrderType.PNP_LIGHT || !order.isSet(Tag.DISPLAYED_ONLY),
                Tag.DISPLAYED_ONLY,
                "needs a displayed limit order");
        return type;
    }

    private static OrderType requestedType(Fields order, int instructions) {
        int hidden = instructions & HIDDEN;
        Refusal.check(Integer.bitCount(hidden) <= 1, Tag.EXEC_INST, "may hold only one of N, M, R and P");
        Refusal.check(hidden > 1 || !order.is(Tag.ORD_TYPE, "P"), Tag.EXEC_INST, "must say M, R or P for a peg");
        boolean routes = !order.is(Tag.ROUTING_INST, "N");
        if (isMarket(order)) {
            Refusal.check(
                    hidden == 0 && routes, Tag.ORD_TYPE, "must have a limit if the order is hidden or may not route");
            return OrderType.MARKET;
        } else if (hidden != 0) {
            return HIDDEN_TYPES.get(Integer.numberOfTrailingZeros(hidden));
        } else if (order.isSet(Tag.DISPLAYED_ONLY)) {
            return OrderType.PNP_LIGHT;
        } else if ((instructions & POST_ONLY) != 0) {
            return OrderType.PNP;
        } else if (routes) {
            return OrderType.LIMIT;
        }
        return order.has(Tag.LOCK_HANDLING) || (instructions & SWEEP) != 0 ? OrderType.PNP : OrderType.PNP_BLIND;
    }

    private static TimeInForce timeInForce(Fields order, char ordType) {
        if (ordType == '5' || ordType == 'B') {
            TagValues.allow(order, Tag.TIME_IN_FORCE, "07");
            return TimeInForce.CLOSE;
        }
        return switch (order.character(Tag.TIME_IN_FORCE, '0')) {
            case '0' -> TimeInForce.DAY;
            case '1' -> TimeInForce.GTC;
            case '2' -> TimeInForce.OPEN;
            case '3' -> TimeInForce.IOC;
            case '4' -> TimeInForce.FOK;
            case '6' -> TimeInForce.GTT;
            case '7' -> TimeInForce.CLOSE;
            default -> throw Refusal.invalid(Tag.TIME_IN_FORCE, "must be 0, 1, 2, 3, 4, 6 or 7");
        };
    }

    private static SelfTradeMode selfTradeMode(char value) {
        return switch (value) {
            case '0', 'T' -> SelfTradeMode.NONE;
            case 'N' -> SelfTradeMode.NEWEST;
            case 'O' -> SelfTradeMode.OLDEST;
            case 'D' -> SelfTradeMode.DECREMENT;
            case 'C' -> SelfTradeMode.BOTH;
            default -> throw Refusal.invalid(Tag.SELF_TRADE_TYPE, "must be T, N, O, D or C");
        };
    }

    private static Flag flag(boolean set) {
        return set ? Flag.YES : Flag.NO;
    }
}
