package dev.tontine.gateway.entry;

import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.Tag;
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
import java.util.Arrays;
import java.util.List;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;

/** A NewOrderSingle, as a lit order or a block order. */
final class NewOrders {
    private static final int LONGEST_FIRM = 16;
    private static final List<String> INSTRUCTIONS = List.of("N", "M", "R", "P", "6", "f");
    private static final int[] NOT_FOR_BLOCKS = {
        Tag.EXEC_INST,
        Tag.MAX_FLOOR,
        Tag.STOP_PX,
        Tag.PEG_OFFSET,
        Tag.DISCRETION_OFFSET,
        Tag.EXPIRE_TIME,
        Tag.DIRECTED_FIRM
    };

    private final Draft draft;
    private final String defaultStp;

    NewOrders(Draft draft, String defaultStp) {
        this.draft = draft;
        this.defaultStp = defaultStp;
    }

    MessageEncoderFlyweight of(Fields order, String id) {
        int qty = Terms.qty(order, Tag.ORDER_QTY);
        Side side = Terms.side(order, Tag.SIDE);
        return order.is(Tag.EX_DESTINATION, "BLOCK") ? block(order, id, side, qty) : lit(order, id, side, qty);
    }

    private NewBlockOrderEncoder block(Fields order, String id, Side side, int qty) {
        Terms.allow(order, Tag.ORD_TYPE, "2");
        Terms.allow(order, Tag.TIME_IN_FORCE, "0");
        Terms.allow(order, Tag.SELF_TRADE_TYPE, "0", "T");
        Terms.allow(order, Tag.REJECT_UNDER_PRICE_TEST, "N");
        Terms.allow(order, Tag.MINIMUM_SCOPE, "A", "L");
        Arrays.stream(NOT_FOR_BLOCKS).forEach(tag -> Terms.allow(order, tag));
        return draft.commands
                .block(draft.symbolOf(order), id, side, qty, Terms.price(order, Tag.PRICE))
                .mtv(Terms.qtyIfAny(order, Tag.MIN_QTY))
                .mtvScope(order.is(Tag.MINIMUM_SCOPE, "L") ? MtvScope.LOCAL : MtvScope.ALL)
                .locate(Terms.locate(order, side));
    }

    private NewOrderEncoder lit(Fields order, String id, Side side, int qty) {
        Terms.allow(order, Tag.ORD_TYPE, "1", "2", "3", "4", "5", "B", "P");
        String kind = order.require(Tag.ORD_TYPE);
        boolean market = "135".contains(kind);
        long price = market ? Prices.ABSENT : Terms.price(order, Tag.PRICE);
        Refusal.check(
                !market || Decimals.parse(order.get(Tag.PRICE, "0")) == 0,
                Tag.PRICE,
                "does not go with a market order");
        List<String> instructions =
                order.has(Tag.EXEC_INST) ? List.of(order.require(Tag.EXEC_INST).split(" ")) : List.of();
        Refusal.check(INSTRUCTIONS.containsAll(instructions), Tag.EXEC_INST, "may hold N, M, R, P, 6 and f");
        String directed = order.get(Tag.DIRECTED_FIRM, "");
        Refusal.check(Terms.isName(directed, LONGEST_FIRM), Tag.DIRECTED_FIRM, "must name a firm");
        String stp = order.get(Tag.SELF_TRADE_TYPE, "0");
        boolean stpIsDefault = stp.equals("0");
        SelfTradeMode mode = selfTradeMode(stpIsDefault ? defaultStp : stp);
        draft.ifOption(stpIsDefault && mode != SelfTradeMode.NONE, !order.has(Tag.CUSTOMER_OR_FIRM));
        NewOrderEncoder command = draft.commands
                .limit(draft.symbolOf(order), id, side, qty, price)
                .orderType(typeOf(order, market, instructions))
                .tif(timeInForce(order, kind))
                .stp(mode)
                .iso(flag(instructions.contains("f")))
                .postOnly(flag(instructions.contains("6")))
                .locate(Terms.locate(order, side))
                .ssr(order.isSet(Tag.REJECT_UNDER_PRICE_TEST) ? ShortSaleHandling.REJECT : ShortSaleHandling.REPRICE)
                .capacity(Terms.capacity(order))
                .directed(directed)
                .show(Terms.qtyIfAny(order, Tag.MAX_FLOOR))
                .minQty(Terms.qtyIfAny(order, Tag.MIN_QTY));
        addPrices(order, kind, side == Side.BUY ? 1 : -1, price, command);
        return command;
    }

    /** The offsets' signs are ignored: a peg can only be behind its price, and discretion only beyond the limit. */
    private static void addPrices(Fields order, String kind, int towardsMarket, long limit, NewOrderEncoder command) {
        if ("34".contains(kind)) {
            command.stop(Terms.price(order, Tag.STOP_PX));
        } else {
            Terms.allow(order, Tag.STOP_PX);
        }
        if (order.has(Tag.PEG_OFFSET)) {
            command.pegOffset(Math.abs(Terms.price(order, Tag.PEG_OFFSET)));
        }
        if (order.has(Tag.DISCRETION_INST) || order.has(Tag.DISCRETION_OFFSET)) {
            Terms.allow(order, Tag.DISCRETION_INST, "0");
            Refusal.check(limit != Prices.ABSENT, Tag.DISCRETION_OFFSET, "needs a limit");
            command.discretion(limit + towardsMarket * Math.abs(Terms.price(order, Tag.DISCRETION_OFFSET)));
        }
        if (order.is(Tag.TIME_IN_FORCE, "6") || order.has(Tag.EXPIRE_TIME)) {
            Refusal.check(order.has(Tag.EXPIRE_TIME), Tag.EXPIRE_TIME, "must give the time of expiry");
            command.untilNs(FixTime.readNs(order, Tag.EXPIRE_TIME));
        }
    }

    private static OrderType typeOf(Fields order, boolean market, List<String> instructions) {
        Terms.allow(order, Tag.ROUTING_INST, "R", "N");
        OrderType hidden = hiddenTypeIn(instructions);
        Refusal.check(hidden != null || !order.is(Tag.ORD_TYPE, "P"), Tag.EXEC_INST, "must say M, R or P for a peg");
        boolean routes = !order.is(Tag.ROUTING_INST, "N");
        if (market) {
            Refusal.check(
                    hidden == null && routes,
                    Tag.ORD_TYPE,
                    "must have a limit if the order is hidden or may not route");
            return OrderType.MARKET;
        } else if (hidden != null) {
            return hidden;
        } else if (order.isSet(Tag.DISPLAYED_ONLY)) {
            return OrderType.PNP_LIGHT;
        } else if (instructions.contains("6")) {
            return OrderType.PNP;
        } else if (routes) {
            return OrderType.LIMIT;
        }
        return order.is(Tag.LOCK_HANDLING, "3") || instructions.contains("f") ? OrderType.PNP : OrderType.PNP_BLIND;
    }

    private static @Nullable OrderType hiddenTypeIn(List<String> instructions) {
        OrderType found = null;
        for (String instruction : instructions) {
            OrderType type = switch (instruction) {
                case "N" -> OrderType.PL;
                case "M" -> OrderType.MPL;
                case "R" -> OrderType.PEG_PRIMARY;
                case "P" -> OrderType.PEG_MARKET;
                default -> found;
            };
            Refusal.check(found == null || found == type, Tag.EXEC_INST, "may hold only one of N, M, R and P");
            found = type;
        }
        return found;
    }

    private static TimeInForce timeInForce(Fields order, String kind) {
        if ("5B".contains(kind)) {
            Terms.allow(order, Tag.TIME_IN_FORCE, "0", "7");
            return TimeInForce.CLOSE;
        }
        return switch (order.get(Tag.TIME_IN_FORCE, "0")) {
            case "0" -> TimeInForce.DAY;
            case "1" -> TimeInForce.GTC;
            case "2" -> TimeInForce.OPEN;
            case "3" -> TimeInForce.IOC;
            case "4" -> TimeInForce.FOK;
            case "6" -> TimeInForce.GTT;
            case "7" -> TimeInForce.CLOSE;
            default -> throw Refusal.invalid(Tag.TIME_IN_FORCE, "must be 0, 1, 2, 3, 4, 6 or 7");
        };
    }

    private static SelfTradeMode selfTradeMode(String value) {
        return switch (value) {
            case "0", "T" -> SelfTradeMode.NONE;
            case "N" -> SelfTradeMode.NEWEST;
            case "O" -> SelfTradeMode.OLDEST;
            case "D" -> SelfTradeMode.DECREMENT;
            case "C" -> SelfTradeMode.BOTH;
            default -> throw Refusal.invalid(Tag.SELF_TRADE_TYPE, "must be T, N, O, D or C");
        };
    }

    private static Flag flag(boolean set) {
        return set ? Flag.YES : Flag.NO;
    }
}
