package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Prices;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the notes of requests: what each would enter, its refusal, and any answer that sums up its events. */
final class Requests {
    private static final String UNKNOWN_SECURITY = "1";

    final QuoteAnswer quotes = new QuoteAnswer();

    private final boolean dropCopy;
    private final Orders orders;
    private final Executions executions;
    private @Nullable Request last;

    Requests(boolean dropCopy, Orders orders, Executions executions) {
        this.dropCopy = dropCopy;
        this.orders = orders;
        this.executions = executions;
    }

    /** The request that caused a report, if one of those noted did. */
    @Nullable
    Request causeOf(long request, long timeNs) {
        return last != null && last.caused(request, timeNs) ? last : null;
    }

    void begin(Request request) {
        last = request;
        Order named = orders.find(request.noted.firm(), request.orderId, "");
        switch (request.type) {
            case Type.NEW_ORDER, Type.MULTILEG -> enter(request, request.message);
            case Type.CROSS -> {
                List<Fields> parts = request.message.split(Tag.SIDE);
                parts.stream().skip(1).forEachOrdered(side -> enter(request, side.addAll(parts.get(0))));
            }
            case Type.CANCEL, Type.REPLACE, Type.MASS_CANCEL ->
                orders.name(request.message.get(Tag.CL_ORD_ID, ""), named, 0);
            case Type.ORDER_STATUS ->
                executions.status(orders.named(request.message.get(Tag.CL_ORD_ID, "")), request.message);
            default -> {}
        }
        String refusal = request.noted.note().own().get(Note.REFUSAL);
        if (refusal != null) {
            refuse(request, refusal);
        }
    }

    /** For a refusal by the gateway or the engine. */
    void refuse(Request request, String text) {
        request.refusal = text;
        if (request.isChange()) {
            Order order = orders.find(request.noted.firm(), request.orderId, "");
            executions.refuseChange(
                    request.noted.login(), order, request.type.equals(Type.REPLACE), request.names(), text);
        }
        int events = 0;
        for (Order order : request.orders) {
            order.events = events++;
            executions.reject(order, text);
            orders.add(order);
            orders.onEnded(order);
        }
    }

    /** To be called at the next note, by when the last request has had all its events. */
    void finish() {
        Request request = last;
        last = null;
        if (request != null && request.type.equals(Type.MASS_STATUS)) {
            endTheUnlisted(request);
        } else if (request != null && !dropCopy && request.type.equals(Type.MASS_CANCEL)) {
            reportMassCancel(request);
        } else if (request != null && !dropCopy && request.type.equals(Type.MASS_QUOTE)) {
            Fields acknowledgement = quotes.onEntry(request);
            if (acknowledgement != null) {
                executions.send(Type.QUOTE_ACKNOWLEDGEMENT, acknowledgement);
            }
        }
    }

    void clear() {
        last = null;
        quotes.clear();
    }

    private void enter(Request request, Fields terms) {
        List<Fields> parts = terms.split(Tag.LEG_SYMBOL);
        Order order = new Order(request.noted.firm(), request.orderId, request.noted.login(), parts.get(0));
        long qty = Decimals.parse(terms.get(Tag.ORDER_QTY, "0"));
        order.qty = qty < 0 ? 0 : (int) Math.min(Integer.MAX_VALUE, qty / Prices.DOLLAR);
        order.price = Decimals.parse(terms.get(Tag.PRICE, ""));
        if (request.type.equals(Type.MULTILEG)) {
            order.side = Words.side(Side.BUY);
            order.symbol = terms.get(Tag.LEG_SYMBOL, "");
        }
        request.orders.add(order);
        orders.name(order.clOrdId, order, 8 * terms.size());
    }

    private void reportMassCancel(Request request) {
        String kind = request.message.get(Tag.MASS_CANCEL_REQUEST_TYPE, "7");
        Fields report = new Fields()
                .copy(request.message, Tag.CL_ORD_ID)
                .add(Tag.ORDER_ID, request.orderId)
                .add(Tag.MASS_CANCEL_REQUEST_TYPE, kind);
        if (request.refusal == null) {
            report.add(Tag.MASS_CANCEL_RESPONSE, kind).add(Tag.TOTAL_AFFECTED_ORDERS, request.cancelled);
        } else {
            boolean unknown = Words.orderFault(request.refusal).equals(UNKNOWN_SECURITY);
            // The standard's other reason, 99, is no character, and stock dictionaries refuse it.
            report.add(Tag.MASS_CANCEL_RESPONSE, 0)
                    .add(Tag.MASS_CANCEL_REJECT_REASON, unknown ? UNKNOWN_SECURITY : "0")
                    .add(Tag.TEXT, request.refusal);
        }
        executions.send(
                Type.MASS_CANCEL_REPORT,
                report.copy(request.message, Tag.SYMBOL).copy(request.message, Tag.SIDE));
    }

    /** After lost reports: what the venue has not listed as open has ended, we know not how. */
    private void endTheUnlisted(Request request) {
        for (Order order : orders.live()) {
            if (!request.touched.contains(order)) {
                order.end(Order.DONE);
                executions.send(order, Order.DONE, new Fields().add(Tag.TEXT, "It ended while its reports were lost"));
            }
        }
    }
}
