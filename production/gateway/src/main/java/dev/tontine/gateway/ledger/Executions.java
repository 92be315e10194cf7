package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Outbound;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.Side;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds and sends ExecutionReports and OrderCancelRejects. Reporting on an order marks it as changed. */
final class Executions {
    static final char NEW = '0';
    static final char CANCELLED = '4';
    static final char REPLACED = '5';
    static final char PENDING_CANCEL = '6';
    static final char REJECTED = '8';
    static final char RESTATED = 'D';
    static final char TRADE = 'F';
    static final char BUST = 'H';
    static final char STATUS = 'I';

    /** The placeholder for a missing id or symbol. */
    static final String NONE = "NONE";

    private static final char UNKNOWN_ORDER = '5';

    /** From format 2, how many ExecIDs have been given to external orders, whose own ids may repeat. */
    long externalExecIds;

    private final LedgerSettings settings;
    private final Consumer<Outbound> out;
    private final Outbound message = new Outbound();
    private final Fields extra = new Fields();
    private final Text execId = new Text();
    private final FixTime.Cache transactTime = new FixTime.Cache();
    private long timeMs;

    Executions(LedgerSettings settings, Consumer<Outbound> out) {
        this.settings = settings;
        this.out = out;
    }

    void setTime(long clusterTimeMs) {
        timeMs = clusterTimeMs;
    }

    /** Clears and returns the fields that the next report carries in addition to its order's. */
    Fields extra() {
        return extra.clear();
    }

    /** Sends a report whose ExecID counts the order's events. */
    void send(Order order, char execType, Fields extra) {
        send(order, execType, nextExecId(order), extra, Outbound.Weight.DEFAULT);
    }

    /** Counts an event of an order, and returns its ExecID, which is valid until the next call. */
    Text nextExecId(Order order) {
        order.events++;
        if (!settings.isV1() && (order.login.isEmpty() || (order.key.isQuoteSide() && order.quoteRequest.isEmpty()))) {
            // The firm chose this order's id, so another firm may share it, and it may be reused.
            return appendOrderId(order, execId.clear()).append('/').appendNumber(++externalExecIds);
        } else if (!order.quoteRequest.isEmpty()) {
            execId.set(order.quoteRequest).append(order.side == FixValues.side(Side.BUY) ? ".bid" : ".ask");
        } else {
            execId.set(order.key.id);
        }
        return execId.append('-').appendNumber(order.events);
    }

    /** Sends an ExecutionReport. A ClOrdID or OrdStatus among the extra fields overrides the order's. */
    void send(Order order, char execType, Text id, Fields extra, Outbound.Weight weight) {
        OrderStore.onChanged(order);
        Fields fields = start(MsgType.EXECUTION_REPORT, weight, order.login, order.key.firm);
        Fields echo = message.echo().addAll(order.terms);
        appendOrderId(order, fields.open(Tag.ORDER_ID));
        addEither(fields.close(), Tag.CL_ORD_ID, extra, order.clOrdId)
                .add(Tag.EXEC_ID, id)
                .add(Tag.EXEC_TYPE, execType)
                .add(
                        Tag.ORD_STATUS,
                        extra.character(Tag.ORD_STATUS, order.cancelPending ? Order.PENDING_CANCEL : order.status));
        addEither(fields, Tag.SYMBOL, echo, order.key.symbol)
                .add(Tag.SIDE, order.side)
                .add(Tag.ORDER_QTY, order.qty)
                .addPrice(Tag.PRICE, order.price)
                .add(Tag.LEAVES_QTY, order.leaves)
                .add(Tag.CUM_QTY, order.filled)
                .addPrice(Tag.AVG_PX, order.averagePrice())
                .add(Tag.TRANSACT_TIME, transactTime.format(timeMs))
                .add(Tag.MULTI_LEG_REPORTING_TYPE, order.legs.isEmpty() ? null : "3");
        for (int i = 0; i < extra.size(); i++) {
            int tag = extra.tagAt(i);
            if (tag == Tag.TRADE_NUMBER || tag == Tag.WORKING_PRICE || tag == Tag.ORD_STATUS_REQ_ID) {
                echo.add(tag, extra, i);
            } else if (tag != Tag.CL_ORD_ID && tag != Tag.ORD_STATUS) {
                fields.add(tag, extra, i);
            }
        }
        out.accept(message);
    }

    /**
     * Rejects a new order.
     *
     * @param first the earlier order with the same ClOrdID, if any. The reject shows its state, lest it look ended
     */
    void reject(Order order, @Nullable Order first, Text text) {
        order.end(Order.REJECTED);
        extra().add(Tag.ORD_REJ_REASON, FixValues.ordRejReason(text)).add(Tag.TEXT, text);
        if (first != null) {
            extra.add(Tag.CL_ORD_ID, order.clOrdId);
        }
        send(first == null ? order : first, REJECTED, nextExecId(order), extra, Outbound.Weight.DEFAULT);
    }

    /** Answers an OrderStatusRequest. */
    void status(@Nullable Order order, Fields request) {
        extra().add(Tag.ORD_STATUS_REQ_ID, settings.isV1() ? null : request.get(Tag.ORD_STATUS_REQ_ID));
        Order shown = order;
        if (shown == null) {
            shown = new Order().reset(new OrderKey().set(new Text(), Text.of(NONE)), new Text());
            shown.terms.addAll(request);
            shown.takeTerms().end(Order.REJECTED);
            extra.add(Tag.ORD_REJ_REASON, UNKNOWN_ORDER).add(Tag.TEXT, "unknown-order");
        }
        send(
                shown,
                STATUS,
                execId.clear().append('0'),
                extra.add(Tag.ORD_STATUS, statusOf(shown)),
                Outbound.Weight.DEFAULT);
    }

    /** Sends an OrderCancelReject for a cancel or a replace, whose ClOrdID and OrigClOrdID are in {@code clOrdIds}. */
    void rejectCancelOrReplace(
            Text login, Text firm, @Nullable Order order, boolean replace, Fields clOrdIds, Text text) {
        char reason = order == null ? '1' : order.isLive() ? '2' : '0';
        Fields fields = start(MsgType.CANCEL_REJECT, Outbound.Weight.DEFAULT, login, firm);
        if (order == null) {
            fields.add(Tag.ORDER_ID, NONE);
        } else {
            appendOrderId(order, fields.open(Tag.ORDER_ID));
            fields.close();
        }
        addEither(fields, Tag.CL_ORD_ID, clOrdIds, execId.clear());
        addEither(fields, Tag.ORIG_CL_ORD_ID, clOrdIds, execId)
                .add(Tag.ORD_STATUS, order == null ? Order.REJECTED : statusOf(order))
                .add(Tag.TRANSACT_TIME, transactTime.format(timeMs))
                .add(Tag.CXL_REJ_RESPONSE_TO, replace ? '2' : '1')
                .add(Tag.CXL_REJ_REASON, clOrdIds.has(Tag.ORIG_CL_ORD_ID) ? reason : '2')
                .add(Tag.TEXT, text);
        out.accept(message);
    }

    void send(String type, Fields fields) {
        out.accept(message.set(type, fields));
    }

    private Fields start(String type, Outbound.Weight weight, Text login, Text firm) {
        Fields fields = message.start(type, weight).fields();
        if (settings.dropCopy) {
            fields.add(Tag.SENDER_SUB_ID, login);
        }
        return settings.dropCopy && !settings.isV1() ? fields.add(Tag.ON_BEHALF_OF_COMP_ID, firm) : fields;
    }

    private static Text appendOrderId(Order order, Text to) {
        if (order.sharesId) {
            to.append(order.key.firm).append(':');
        }
        return to.append(order.key.id);
    }

    /** Adds a tag with its value in {@code first}, or else with {@code second}, or else with {@link #NONE}. */
    private static Fields addEither(Fields fields, int tag, Fields first, Text second) {
        if (first.has(tag)) {
            return fields.copy(first, tag);
        }
        return second.isEmpty() ? fields.add(tag, NONE) : fields.add(tag, second);
    }

    private static char statusOf(Order order) {
        return (order.cancel != null || order.cancelPending) && order.isLive() ? Order.PENDING_CANCEL : order.status;
    }
}
