package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Prices;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tracks each noted request: the orders that it would enter, its refusal, and any answer that sums up its events. */
final class Requests {
    private static final char UNKNOWN_SECURITY = '1';

    final MassQuoteAck quotes = new MassQuoteAck();

    private final LedgerSettings settings;
    private final Orders orders;
    private final Executions executions;
    private final Request last = new Request();
    private final OrderKey key = new OrderKey();
    private final Text clOrdId = new Text();
    private boolean isOpen;

    Requests(LedgerSettings settings, Orders orders, Executions executions) {
        this.settings = settings;
        this.orders = orders;
        this.executions = executions;
    }

    /** The request that caused a report, or null if no noted request did. */
    @Nullable
    Request causeOf(long request, long timeNs) {
        return isOpen && last.caused(request, timeNs) ? last : null;
    }

    boolean isOpen() {
        return isOpen;
    }

    /** Whether the next note will trigger the answer to the last request. */
    boolean isAnswerDue() {
        return isOpen
                && (last.type.equals(MsgType.MASS_STATUS)
                        || (!settings.dropCopy
                                && (last.type.equals(MsgType.MASS_CANCEL) || last.type.equals(MsgType.MASS_QUOTE))));
    }

    void begin(LoggedNote noted, long number, long timeNs) {
        Request request = last.start(noted, number, timeNs);
        isOpen = true;
        key.set(request.firm, request.orderId);
        Fields message = request.message;
        switch (request.type) {
            case MsgType.NEW_ORDER -> enter(message, message.size());
            case MsgType.MULTILEG -> {
                int firstLeg = message.indexOf(Tag.LEG_SYMBOL);
                Order complex = enter(message, firstLeg == Fields.ABSENT ? message.size() : firstLeg);
                complex.side = FixValues.side(Side.BUY);
                message.read(Tag.LEG_SYMBOL, complex.key.symbol);
            }
            case MsgType.CROSS -> {
                List<Fields> parts = message.split(Tag.SIDE);
                parts.stream()
                        .skip(1)
                        .map(side -> side.addAll(parts.get(0)))
                        .forEachOrdered(side -> enter(side, side.size()));
            }
            case MsgType.CANCEL, MsgType.REPLACE, MsgType.MASS_CANCEL -> recordClOrdId(message, orders.find(key));
            case MsgType.ORDER_STATUS -> executions.status(orders.findByClOrdId(clOrdIdIn(message)), message);
            default -> {}
        }
        if (request.gatewayFields.has(Note.REFUSAL)) {
            request.gatewayFields.read(Note.REFUSAL, request.refusal);
            refuse(request);
        }
    }

    /** Reports a refusal by the gateway or the engine, whose text is already in {@code request.refusal}. */
    void refuse(Request request) {
        if (request.isChange()) {
            Order order = orders.find(key.set(request.firm, request.orderId));
            executions.rejectCancelOrReplace(
                    request.login,
                    request.firm,
                    order,
                    request.type.equals(MsgType.REPLACE),
                    request.message,
                    request.refusal);
        }
        for (int side = 0; side < request.orders.size(); side++) {
            Order order = request.orders.get(side);
            order.events = side;
            boolean duplicate = !settings.isV1() && FixValues.hasReason(request.refusal, RejectReason.DUPLICATE);
            // This request's order is not yet in the store, so the ClOrdID can find only an earlier order.
            Order first = duplicate ? orders.findByClOrdId(clOrdIdIn(order.terms)) : null;
            executions.reject(order, first, request.refusal);
            orders.add(order);
            orders.onEnded(order);
        }
        request.orders.clear();
    }

    /** Call this at the next note, by when all the last request's events have arrived. */
    void finish() {
        if (isAnswerDue() && last.type.equals(MsgType.MASS_STATUS)) {
            endUnlistedOrders();
        } else if (isAnswerDue() && last.type.equals(MsgType.MASS_CANCEL)) {
            reportMassCancel();
        } else if (isAnswerDue()) {
            Fields acknowledgement = quotes.onEntry(last);
            if (acknowledgement != null) {
                executions.send(MsgType.QUOTE_ACKNOWLEDGEMENT, acknowledgement);
            }
        }
        close();
    }

    void clear() {
        close();
        quotes.clear();
    }

    private void close() {
        isOpen = false;
        for (int i = 0; i < last.orders.size(); i++) {
            orders.discard(last.orders.get(i));
        }
        last.orders.clear();
    }

    private Order enter(Fields terms, int count) {
        Order order = orders.create(key, last.login);
        order.terms.addRange(terms, 0, count);
        long qty = terms.decimal(Tag.ORDER_QTY);
        order.qty = qty < 0 ? 0 : (int) Math.min(Integer.MAX_VALUE, qty / Prices.DOLLAR);
        order.price = terms.decimal(Tag.PRICE);
        last.orders.add(order.takeTerms());
        recordClOrdId(terms, order);
        return order;
    }

    private void recordClOrdId(Fields message, @Nullable Order order) {
        if (settings.dropCopy && settings.isV1()) {
            return;
        }
        if (last.type.equals(MsgType.CANCEL) || last.type.equals(MsgType.MASS_CANCEL)) {
            orders.addClOrdId(clOrdIdIn(message), order);
        } else {
            orders.addCurrentClOrdId(clOrdIdIn(message), order);
        }
    }

    /** Reads a ClOrdID. A drop copy appends the login, since a ClOrdID is unique only within its login. */
    private Text clOrdIdIn(Fields message) {
        message.read(Tag.CL_ORD_ID, clOrdId);
        return settings.dropCopy ? clOrdId.append(' ').append(last.login) : clOrdId;
    }

    private void reportMassCancel() {
        String kind = last.message.get(Tag.MASS_CANCEL_REQUEST_TYPE, "7");
        Fields report = new Fields()
                .copy(last.message, Tag.CL_ORD_ID)
                .add(Tag.ORDER_ID, last.orderId)
                .add(Tag.MASS_CANCEL_REQUEST_TYPE, kind);
        if (last.refusal.isEmpty()) {
            report.add(Tag.MASS_CANCEL_RESPONSE, kind).add(Tag.TOTAL_AFFECTED_ORDERS, last.cancelled);
        } else {
            boolean unknown = FixValues.ordRejReason(last.refusal) == UNKNOWN_SECURITY;
            // The standard's "other", 99, is not a single character, so standard dictionaries refuse it.
            report.add(Tag.MASS_CANCEL_RESPONSE, 0)
                    .add(Tag.MASS_CANCEL_REJECT_REASON, unknown ? UNKNOWN_SECURITY : '0')
                    .add(Tag.TEXT, last.refusal);
        }
        executions.send(
                MsgType.MASS_CANCEL_REPORT,
                report.copy(last.message, Tag.SYMBOL).copy(last.message, Tag.SIDE));
    }

    /** After lost reports, ends each order that the venue has not listed as open. How it ended is unknown. */
    private void endUnlistedOrders() {
        orders.forEachLive(order -> {
            if (!last.listed.get(order.place.rank)) {
                order.end(Order.DONE);
                executions.send(
                        order, Order.DONE, executions.extra().add(Tag.TEXT, "It ended while its reports were lost"));
            }
        });
    }
}
