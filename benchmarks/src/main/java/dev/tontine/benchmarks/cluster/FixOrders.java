package dev.tontine.benchmarks.cluster;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.session.Framing;
import java.util.HashMap;
import java.util.Map;
import org.agrona.DirectBuffer;

/** Says a workload's limit orders, replaces and cancels in FIX. */
final class FixOrders {
    private static final Map<Side, String> SIDES = Map.of(Side.BUY, "1", Side.SELL, "2", Side.SHORT, "5");
    private static final Map<SelfTradeMode, String> MODES = Map.of(
            SelfTradeMode.NEWEST,
            "N",
            SelfTradeMode.OLDEST,
            "O",
            SelfTradeMode.DECREMENT,
            "D",
            SelfTradeMode.BOTH,
            "C");
    // The first round of a workload cancels orders of a round before it.
    private static final Known UNKNOWN = new Known("0", "NONE", "1");

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final NewOrderDecoder order = new NewOrderDecoder();
    private final ReplaceOrderDecoder replace = new ReplaceOrderDecoder();
    private final CancelOrderDecoder cancel = new CancelOrderDecoder();
    private final Map<String, Known> byId = new HashMap<>();

    private record Known(String clOrdId, String symbol, String side) {}

    /** Fills in a command's message, and gives its type. */
    String translate(DirectBuffer command, int offset, String clOrdId, Fields message) {
        message.add(Tag.CL_ORD_ID, clOrdId).add(Tag.TRANSACT_TIME, FixTime.format(System.currentTimeMillis()));
        switch (Framing.templateId(command, offset)) {
            case NewOrderDecoder.TEMPLATE_ID -> {
                enter(order.wrapAndApplyHeader(command, offset, header), clOrdId, message);
                return Type.NEW_ORDER;
            }
            case ReplaceOrderDecoder.TEMPLATE_ID -> {
                name(replace.wrapAndApplyHeader(command, offset, header).id(), message);
                addLimit(replace.qty() > 0 ? replace.qty() : replace.leaves(), replace.price(), message);
                return Type.REPLACE;
            }
            default -> {
                name(cancel.wrapAndApplyHeader(command, offset, header).id(), message);
                return Type.CANCEL;
            }
        }
    }

    private void enter(NewOrderDecoder entered, String clOrdId, Fields message) {
        Known known = new Known(clOrdId, entered.symbol(), requireNonNull(SIDES.get(entered.side())));
        byId.put(entered.id(), known);
        message.add(Tag.SYMBOL, known.symbol)
                .add(Tag.SIDE, known.side)
                .add(Tag.LOCATE_REQD, entered.side() == Side.SHORT ? "N" : null)
                .add(Tag.TIME_IN_FORCE, entered.tif() == TimeInForce.IOC ? "3" : "0")
                .add(Tag.SELF_TRADE_TYPE, MODES.get(entered.stp()));
        addLimit(entered.qty(), entered.price(), message);
    }

    private void name(String id, Fields message) {
        Known known = byId.getOrDefault(id, UNKNOWN);
        message.add(Tag.ORIG_CL_ORD_ID, known.clOrdId)
                .add(Tag.SYMBOL, known.symbol)
                .add(Tag.SIDE, known.side);
    }

    private static void addLimit(int qty, long price, Fields message) {
        message.add(Tag.ORD_TYPE, "2").add(Tag.ORDER_QTY, qty).add(Tag.PRICE, Decimals.format(price));
    }
}
