package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Outbound;
import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import dev.tontine.schema.text.Prices;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes and sends the reports of orders. */
final class Executions {
    static final String NEW = "0";
    static final String CANCELLED = "4";
    static final String REPLACED = "5";
    static final String PENDING_CANCEL = "6";
    static final String REJECTED = "8";
    static final String RESTATED = "D";
    static final String TRADE = "F";
    static final String BUST = "H";
    static final String STATUS = "I";

    /** What stands for an id or a symbol that there is none of. */
    static final String NONE = "NONE";

    private static final String UNKNOWN_ORDER = "5";

    private final boolean dropCopy;
    private final Consumer<Outbound> out;
    private long timeMs;

    Executions(boolean dropCopy, Consumer<Outbound> out) {
        this.dropCopy = dropCopy;
        this.out = out;
    }

    void setTime(long clusterTimeMs) {
        timeMs = clusterTimeMs;
    }

    /** Sends a report whose ExecID counts the order's events. */
    void send(Order order, String execType, Fields more) {
        send(order, execType, nextExecId(order), more, Outbound.Weight.USUAL);
    }

    String nextExecId(Order order) {
        return order.id + '-' + ++order.events;
    }

    /** Sends a report. Of the fields given, a ClOrdID or OrdStatus takes the place of the order's. */
    void send(Order order, String execType, String execId, Fields more, Outbound.Weight weight) {
        Fields echo = order.terms();
        Fields fields = start(order.login)
                .add(Tag.ORDER_ID, order.id)
                .add(Tag.CL_ORD_ID, more.get(Tag.CL_ORD_ID, order.clOrdId))
                .add(Tag.EXEC_ID, execId)
                .add(Tag.EXEC_TYPE, execType)
                .add(Tag.ORD_STATUS, more.get(Tag.ORD_STATUS, order.status))
                .add(Tag.SYMBOL, echo.get(Tag.SYMBOL, order.symbol.isEmpty() ? NONE : order.symbol))
                .add(Tag.SIDE, order.side)
                .add(Tag.ORDER_QTY, order.qty)
                .add(Tag.PRICE, order.price == Prices.ABSENT ? null : Decimals.format(order.price))
                .add(Tag.LEAVES_QTY, order.leaves)
                .add(Tag.CUM_QTY, order.filled)
                .add(Tag.AVG_PX, Decimals.format(order.averagePrice()))
                .add(Tag.TRANSACT_TIME, FixTime.format(timeMs))
                .add(Tag.MULTI_LEG_REPORTING_TYPE, order.legs.isEmpty() ? null : "3");
        for (int i = 0; i < more.size(); i++) {
            int tag = more.tagAt(i);
            if (tag == Tag.TRADE_NUMBER || tag == Tag.WORKING_PRICE) {
                echo.add(tag, more.valueAt(i));
            } else if (tag != Tag.CL_ORD_ID && tag != Tag.ORD_STATUS) {
                fields.add(tag, more.valueAt(i));
            }
        }
        out.accept(new Outbound(Type.EXECUTION_REPORT, fields, echo, weight));
    }

    void reject(Order order, String text) {
        order.end(Order.REJECTED);
        send(
                order,
                REJECTED,
                new Fields().add(Tag.ORD_REJ_REASON, Words.orderFault(text)).add(Tag.TEXT, text));
    }

    /** Answers a status request. */
    void status(@Nullable Order order, Fields request) {
        Fields more = new Fields();
        Order shown = order;
        if (shown == null) {
            shown = new Order("", NONE, "", request);
            shown.end(Order.REJECTED);
            more.add(Tag.ORD_REJ_REASON, UNKNOWN_ORDER).add(Tag.TEXT, "unknown-order");
        }
        send(shown, STATUS, "0", more.add(Tag.ORD_STATUS, statusOf(shown)), Outbound.Weight.USUAL);
    }

    /** Refuses a cancel or a replace, whose ClOrdID and OrigClOrdID are given. */
    void refuseChange(String login, @Nullable Order order, boolean replace, Fields names, String text) {
        String reason = order == null ? "1" : order.isLive() ? "2" : "0";
        send(
                Type.CANCEL_REJECT,
                start(login)
                        .add(Tag.ORDER_ID, order == null ? NONE : order.id)
                        .add(Tag.CL_ORD_ID, names.get(Tag.CL_ORD_ID, NONE))
                        .add(Tag.ORIG_CL_ORD_ID, names.get(Tag.ORIG_CL_ORD_ID, NONE))
                        .add(Tag.ORD_STATUS, order == null ? Order.REJECTED : statusOf(order))
                        .add(Tag.TRANSACT_TIME, FixTime.format(timeMs))
                        .add(Tag.CXL_REJ_RESPONSE_TO, replace ? "2" : "1")
                        .add(Tag.CXL_REJ_REASON, names.has(Tag.ORIG_CL_ORD_ID) ? reason : "2")
                        .add(Tag.TEXT, text));
    }

    void send(String type, Fields fields) {
        out.accept(Outbound.of(type, fields));
    }

    private Fields start(String login) {
        return new Fields().add(Tag.SENDER_SUB_ID, dropCopy ? login : null);
    }

    private static String statusOf(Order order) {
        return order.cancel != null && order.isLive() ? Order.PENDING_CANCEL : order.status;
    }
}
