package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Outbound;
import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.CancelPendingDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.NewBasketDecoder;
import dev.tontine.schema.NewBlockOrderDecoder;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.NewCrossDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OpenOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.Placement;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.WithdrawnDecoder;
import dev.tontine.schema.text.Prices;
import org.jspecify.annotations.Nullable;

/** Reports an order's life apart from its fills: its entry, its changes and its end. */
final class Lives {
    private static final int RENEWED = 1;
    private static final int REPRICED = 3;
    private static final int DECLINED = 5;

    private final boolean dropCopy;
    private final Orders orders;
    private final Executions executions;

    Lives(boolean dropCopy, Orders orders, Executions executions) {
        this.dropCopy = dropCopy;
        this.orders = orders;
        this.executions = executions;
    }

    void onAccepted(AcceptedDecoder event, @Nullable Request cause) {
        boolean quote = event.orderType() == OrderType.QUOTE;
        Order order = quote ? quoteSide(event, cause) : entered(event.firm(), event.id(), cause);
        if (order == null && dropCopy) {
            order = Fills.stranger(event.firm(), event.id(), event.symbol(), event.side());
        } else if (order == null) {
            // Another client of the firm may use any id that is not live.
            orders.remove(event.firm(), event.id(), event.symbol());
            return;
        }
        order.symbol = event.symbol();
        order.side = Words.side(event.side());
        order.price = event.price();
        order.lasting = event.tif() == TimeInForce.GTC || event.tif() == TimeInForce.GTT;
        order.setLeaves(event.qty());
        Order before = orders.find(order.firm, order.id, order.symbol);
        // An id that is used again must not have an ExecID that it has had.
        order.events = before == null ? 0 : before.events;
        orders.add(order);
        if (!quote) {
            executions.send(order, Executions.NEW, new Fields());
        }
    }

    void onComplexAccepted(ComplexAcceptedDecoder event, @Nullable Request cause) {
        Order order = orders.find(event.firm(), event.id(), "");
        boolean first = order == null || !order.isLive() || order.legs.isEmpty();
        if (order == null || first) {
            Order before = order;
            order = entered(event.firm(), event.id(), cause);
            if (order == null && !dropCopy) {
                orders.remove(event.firm(), event.id(), "");
                return;
            }
            order = order != null ? order : Fills.stranger(event.firm(), event.id(), event.symbol(), Side.BUY);
            order.events = before == null ? 0 : before.events;
            order.price = event.price();
            order.setLeaves(event.qty());
            orders.add(order);
        }
        Order leg = new Order(order.firm, order.id, order.login, legTerms(order, event, cause));
        leg.symbol = event.symbol();
        leg.setLeaves(event.qty() * event.ratio());
        order.addLeg(leg);
        if (first) {
            executions.send(order, Executions.NEW, new Fields());
        }
    }

    void onReplaced(ReplacedDecoder event, @Nullable Request cause) {
        Order order = orders.find(event.firm(), event.id(), event.symbol());
        if (order != null) {
            boolean asked = cause != null && cause.isChange() && cause.names(order.firm, order.id);
            Fields names = asked && cause != null ? cause.names() : new Fields().add(Tag.ORIG_CL_ORD_ID, order.clOrdId);
            order.clOrdId = names.get(Tag.CL_ORD_ID, order.clOrdId);
            order.side = Words.side(event.side());
            order.price = event.price();
            order.setLeaves(event.leaves());
            executions.send(order, Executions.REPLACED, names);
        }
    }

    void onCancelled(CancelledDecoder event, @Nullable Request cause) {
        if (cause != null && event.leaves() == 0) {
            cause.cancelled++;
        }
        Order order = orders.find(event.firm(), event.id(), event.symbol());
        if (order == null && dropCopy) {
            order = Fills.stranger(event.firm(), event.id(), event.symbol(), Side.NULL_VAL);
            order.qty = event.qty();
        } else if (order == null) {
            return;
        }
        Fields more = new Fields().add(Tag.TEXT, Words.text(event.reason(), RejectDetail.NONE, event.rule()));
        if (event.leaves() > 0) {
            order.setLeaves(event.leaves());
            order.legs.forEach(leg -> leg.setLeaves(event.leaves() * Fills.ratioOf(leg)));
            executions.send(order, Executions.RESTATED, more.add(Tag.EXEC_RESTATEMENT_REASON, DECLINED));
            return;
        }
        Fields names = order.cancel != null ? order.cancel : namesIn(cause, order, event.reason());
        order.clOrdId = names == null ? order.clOrdId : names.get(Tag.CL_ORD_ID, order.clOrdId);
        order.cancel = null;
        order.end(Order.CANCELLED);
        order.legs.forEach(leg -> leg.end(leg.isLive() ? Order.CANCELLED : leg.status));
        executions.send(order, Executions.CANCELLED, names == null ? more : more.addAll(names));
        orders.onEnded(order);
    }

    void onCancelPending(CancelPendingDecoder event, @Nullable Request cause) {
        Order order = orders.find(event.firm(), event.id(), event.symbol());
        Fields names = order == null ? null : namesIn(cause, order, event.reason());
        if (order != null && names != null && order.cancel != null) {
            executions.refuseChange(order.login, order, false, names, "A cancel is pending already");
        } else if (order != null) {
            order.cancel = names != null ? names : order.cancel;
            Fields more = new Fields()
                    .add(Tag.ORD_STATUS, Order.PENDING_CANCEL)
                    .add(Tag.TEXT, Words.text(event.reason(), RejectDetail.NONE, event.rule()));
            executions.send(order, Executions.PENDING_CANCEL, names == null ? more : more.addAll(names));
        }
    }

    void onPlaced(PlacedDecoder event) {
        Order order =
                event.cause() == Placement.REPRICED ? orders.find(event.firm(), event.id(), event.symbol()) : null;
        if (order != null) {
            Fields more = new Fields()
                    .add(Tag.EXEC_RESTATEMENT_REASON, REPRICED)
                    .add(Tag.WORKING_PRICE, event.price() == Prices.ABSENT ? null : Decimals.format(event.price()));
            executions.send(order, Executions.RESTATED, executions.nextExecId(order), more, Outbound.Weight.EXTRA);
        }
    }

    void onWithdrawn(WithdrawnDecoder event) {
        Order side = orders.find(event.firm(), event.id(), event.symbol());
        if (side != null) {
            side.end(Order.CANCELLED);
        }
    }

    /** For a drop copy: the engine's refusal of a command that came through no gateway. */
    void onRejected(RejectedDecoder event, String text) {
        String id = Words.printable(event.id(), Executions.NONE);
        switch (event.command()) {
            case NewOrderDecoder.TEMPLATE_ID,
                    NewBlockOrderDecoder.TEMPLATE_ID,
                    NewCrossDecoder.TEMPLATE_ID,
                    NewBasketDecoder.TEMPLATE_ID,
                    NewComplexOrderDecoder.TEMPLATE_ID -> {
                Order rejected = Fills.stranger(event.firm(), id, Words.printable(event.symbol(), ""), Side.NULL_VAL);
                Order holder = orders.find(event.firm(), id, "");
                rejected.events = holder == null ? 0 : holder.events++;
                executions.reject(rejected, text);
                if (holder == null) {
                    orders.add(rejected);
                    orders.onEnded(rejected);
                }
            }
            case CancelOrderDecoder.TEMPLATE_ID, ReplaceOrderDecoder.TEMPLATE_ID ->
                executions.refuseChange(
                        "",
                        orders.find(event.firm(), id, ""),
                        event.command() == ReplaceOrderDecoder.TEMPLATE_ID,
                        new Fields().add(Tag.CL_ORD_ID, id).add(Tag.ORIG_CL_ORD_ID, id),
                        text);
            default -> {}
        }
    }

    /** Takes the venue's word on an open order, after lost reports or as a drop copy begins. */
    void onOpenOrder(OpenOrderDecoder event, Request query) {
        Order order = orders.find(event.firm(), event.id(), event.symbol());
        boolean known = order != null;
        if (order == null && !dropCopy && !event.id().startsWith(Ledger.prefixOf(query.noted.loginNumber()))) {
            return;
        } else if (order == null) {
            order = Fills.stranger(event.firm(), event.id(), event.symbol(), event.side());
            orders.add(order);
            orders.name(order.id, order, 0);
        }
        query.touched.add(order);
        long filled = event.filled() - order.busted;
        boolean changed = filled != order.filled || event.leaves() != order.leaves;
        // The prices of the fills that were missed are not to be had, so its limit stands in.
        order.value += (filled - order.filled) * Math.max(0, event.price());
        order.filled = filled;
        order.price = event.price();
        order.lasting = event.tif() == TimeInForce.GTC || event.tif() == TimeInForce.GTT;
        order.setLeaves(event.leaves());
        if (changed && (known || !dropCopy)) {
            executions.status(order, new Fields());
        }
    }

    void onNewDay() {
        orders.forgetYesterday();
        for (Order order : orders.live()) {
            if (order.lasting) {
                executions.send(order, Executions.RESTATED, new Fields().add(Tag.EXEC_RESTATEMENT_REASON, RENEWED));
            }
        }
    }

    private static @Nullable Order entered(String firm, String id, @Nullable Request cause) {
        return cause != null && cause.names(firm, id) && !cause.orders.isEmpty() ? cause.orders.get(0) : null;
    }

    private static @Nullable Order quoteSide(AcceptedDecoder event, @Nullable Request cause) {
        if (cause == null
                || !cause.type.equals(Type.MASS_QUOTE)
                || !cause.noted.firm().equals(event.firm())) {
            return null;
        }
        Fields terms =
                new Fields().add(Tag.CL_ORD_ID, cause.message.get(Tag.QUOTE_ID)).addAll(cause.message);
        return new Order(event.firm(), event.id(), cause.noted.login(), terms);
    }

    /** A leg is reported under the tags that an order for its series alone would have. */
    private static Fields legTerms(Order complex, ComplexAcceptedDecoder event, @Nullable Request cause) {
        Fields terms = new Fields()
                .add(Tag.CL_ORD_ID, complex.clOrdId)
                .add(Tag.SIDE, Words.side(event.side()))
                .add(Tag.LEG_RATIO_QTY, event.ratio())
                .copy(complex.terms(), Tag.ACCOUNT)
                .copy(complex.terms(), Tag.OPEN_CLOSE);
        if (cause != null && cause.names(complex.firm, complex.id)) {
            terms.addAll(Legs.asSecurity(cause.message.split(Tag.LEG_SYMBOL).get(complex.legs.size() + 1)));
        }
        return terms;
    }

    private static @Nullable Fields namesIn(@Nullable Request cause, Order order, CancelReason reason) {
        return cause != null && reason == CancelReason.USER && cause.isChange() && cause.names(order.firm, order.id)
                ? cause.names()
                : null;
    }
}
