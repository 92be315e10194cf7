package dev.tontine.benchmarks.cluster;

import com.paritytrading.philadelphia.FIXConnection;
import com.paritytrading.philadelphia.FIXMessage;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2ObjectHashMap;
import quickfix.field.ClOrdID;
import quickfix.field.LocateReqd;
import quickfix.field.MsgType;
import quickfix.field.OrdType;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.Price;
import quickfix.field.Symbol;
import quickfix.field.TransactTime;

/** Translates a round's limit orders, replaces and cancels into FIX. After the first round it allocates nothing. */
final class FixOrders {
    /** The OrigClOrdID of an order that was never entered: a first round cancels orders of a round before it. */
    static final long NEVER_ENTERED = 0;

    private static final int SIDE = quickfix.field.Side.FIELD;
    private static final int TIME_IN_FORCE = quickfix.field.TimeInForce.FIELD;
    private static final int SELF_TRADE_TYPE = 7928;
    private static final int CENT_DECIMALS = 2;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final Order UNKNOWN = new Order("NONE", Side.BUY);

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final NewOrderDecoder order = new NewOrderDecoder();
    private final ReplaceOrderDecoder replace = new ReplaceOrderDecoder();
    private final Long2ObjectHashMap<Order> byIdHash = new Long2ObjectHashMap<>();
    private final FIXMessage message = new FIXMessage(16, 32);

    /** One order of the round. It has a new ClOrdID each time round. */
    private static final class Order {
        final String symbol;
        final char side;
        long clOrdId = NEVER_ENTERED;

        Order(String symbol, Side side) {
            this.symbol = symbol;
            this.side = switch (side) {
                case BUY -> '1';
                case SELL -> '2';
                case SHORT -> '5';
                default -> throw new IllegalArgumentException("the flow has no side " + side);
            };
        }
    }

    /** Translates a command into a session's next message, which is valid until the next call. */
    FIXMessage translate(DirectBuffer command, int offset, long clOrdId, FIXConnection session) {
        int body = offset + Framing.HEADER_LENGTH;
        switch (Framing.templateId(command, offset)) {
            case NewOrderDecoder.TEMPLATE_ID -> {
                order.wrapAndApplyHeader(command, offset, header);
                begin(session, MsgType.ORDER_SINGLE, clOrdId);
                addOrder(hashOfId(command, body + NewOrderDecoder.idEncodingOffset()), clOrdId);
            }
            case ReplaceOrderDecoder.TEMPLATE_ID -> {
                replace.wrapAndApplyHeader(command, offset, header);
                begin(session, MsgType.ORDER_CANCEL_REPLACE_REQUEST, clOrdId);
                addOriginal(hashOfId(command, body + ReplaceOrderDecoder.idEncodingOffset()));
                addLimit(replace.qty() > 0 ? replace.qty() : replace.leaves(), replace.price());
            }
            default -> {
                begin(session, MsgType.ORDER_CANCEL_REQUEST, clOrdId);
                addOriginal(hashOfId(command, body + CancelOrderDecoder.idEncodingOffset()));
            }
        }
        return message;
    }

    private void begin(FIXConnection session, String type, long clOrdId) {
        session.prepare(message, type.charAt(0));
        message.addField(ClOrdID.FIELD).setInt(clOrdId);
        message.addField(TransactTime.FIELD).setString(session.getCurrentTimestamp());
    }

    private void addOrder(long idHash, long clOrdId) {
        Order entered = byIdHash.get(idHash);
        if (entered == null) {
            entered = new Order(order.symbol(), order.side());
            byIdHash.put(idHash, entered);
        }
        entered.clOrdId = clOrdId;
        addSymbolAndSide(entered);
        if (order.side() == Side.SHORT) {
            message.addField(LocateReqd.FIELD).setBoolean(false);
        }
        message.addField(TIME_IN_FORCE).setChar(order.tif() == TimeInForce.IOC ? '3' : '0');
        switch (order.stp()) {
            case NEWEST -> message.addField(SELF_TRADE_TYPE).setChar('N');
            case OLDEST -> message.addField(SELF_TRADE_TYPE).setChar('O');
            case DECREMENT -> message.addField(SELF_TRADE_TYPE).setChar('D');
            case BOTH -> message.addField(SELF_TRADE_TYPE).setChar('C');
            default -> {}
        }
        addLimit(order.qty(), order.price());
    }

    private void addOriginal(long idHash) {
        Order original = byIdHash.getOrDefault(idHash, UNKNOWN);
        message.addField(OrigClOrdID.FIELD).setInt(original.clOrdId);
        addSymbolAndSide(original);
    }

    private void addSymbolAndSide(Order of) {
        message.addField(Symbol.FIELD).setString(of.symbol);
        message.addField(SIDE).setChar(of.side);
    }

    private void addLimit(int qty, long price) {
        message.addField(OrdType.FIELD).setChar(OrdType.LIMIT);
        message.addField(OrderQty.FIELD).setInt(qty);
        message.addField(Price.FIELD).setFloat((double) price / Prices.DOLLAR, CENT_DECIMALS);
    }

    /** A round has a few thousand ids, so 64 bits tell them apart. */
    private static long hashOfId(DirectBuffer command, int offset) {
        long hash = 0;
        for (int word = 0; word < Name.MAX_LENGTH; word += Long.BYTES) {
            hash = Long.rotateLeft((hash ^ command.getLong(offset + word)) * GOLDEN_RATIO, Integer.SIZE);
        }
        return hash;
    }
}
