package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Outbound;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.CancelPendingDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.NewBasketDecoder;
import dev.tontine.schema.NewBlockOrderDecoder;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.NewCrossDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OpenOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.Placement;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.WithdrawnDecoder;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;

/** Reports everything about an order but its fills: its entry, its changes and its end. */
final class OrderLifecycle {
    // Values of ExecRestatementReason (378).
    private static final int GT_RENEWAL = 1;
    private static final int REPRICED = 3;
    private static final int PARTIAL_DECLINE = 5;

    private static final Text NO_LOGIN = new Text();

    private final LedgerSettings settings;
    private final Orders orders;
    private final Executions executions;
    private final OrderKey key = new OrderKey();
    private final Fields clOrdIds = new Fields();
    private final Text text = new Text();

    /** An order id stored as a ClOrdID with no login, by which a drop copy of all firms finds who used the id first. */
    private final Text bareId = new Text();

    OrderLifecycle(LedgerSettings settings, Orders orders, Executions executions) {
        this.settings = settings;
        this.orders = orders;
        this.executions = executions;
    }

    /** Creates an order that did not come through a gateway. It is not yet in the store. */
    Order externalOrder(OrderKey orderKey, Side side) {
        Order order = orders.create(orderKey, NO_LOGIN);
        order.terms.add(Tag.SIDE, FixValues.side(side));
        if (settings.allFirms && !settings.isV1() && !orderKey.isQuoteSide()) {
            Order first = orders.findByClOrdId(bareId.set(orderKey.id).append(' '));
            order.sharesId = first != null && !first.key.firm.equals(orderKey.firm);
            orders.addClOrdId(bareId, order);
        }
        return order.takeTerms();
    }

    /** Finds an order. A drop copy that never saw it enter gets a placeholder for this report. */
    @Nullable
    Order findOrPlaceholder(OrderKey orderKey, Side side) {
        Order order = find(orderKey);
        if (order == null && settings.dropCopy) {
            order = externalOrder(orderKey, side);
            orders.addUnfindable(order);
        }
        return order;
    }

    void onAccepted(AcceptedDecoder event, @Nullable Request cause) {
        key.readFrom(event);
        boolean quote = event.orderType() == OrderType.QUOTE;
        Order order = quote ? quoteSide(cause) : takeEntered(cause);
        if (order == null && settings.dropCopy) {
            order = externalOrder(key, event.side());
        } else if (order == null) {
            // Another client of the firm may use any id that is not live.
            orders.remove(key);
            return;
        }
        order.key.symbol.set(key.symbol);
        order.side = FixValues.side(event.side());
        order.price = event.price();
        order.outlastsDay = event.tif() == TimeInForce.GTC || event.tif() == TimeInForce.GTT;
        order.setLeaves(event.qty());
        add(order);
        if (!quote) {
            executions.send(order, Executions.NEW, executions.extra());
        }
    }

    void onComplexAccepted(ComplexAcceptedDecoder event, @Nullable Request cause) {
        Order order = orders.find(key.readFrom(event));
        boolean first = order == null || !order.isLive() || order.legs.isEmpty();
        if (order == null || first) {
            order = takeEntered(cause);
            if (order == null && !settings.dropCopy) {
                orders.remove(key);
                return;
            }
            order = order != null ? order : externalOrder(key, Side.BUY);
            order.price = event.price();
            order.setLeaves(event.qty());
            add(order);
        }
        Order leg = new Order().reset(key, order.login);
        addLegTerms(leg.terms, order, event, cause);
        leg.takeTerms().setLeaves(event.qty() * event.ratio());
        order.addLeg(leg);
        OrderStore.onChanged(order);
        if (first) {
            executions.send(order, Executions.NEW, executions.extra());
        }
    }

    void onReplaced(ReplacedDecoder event, @Nullable Request cause) {
        Order order = find(key.readFrom(event));
        if (order != null) {
            Fields extra = executions.extra();
            if (cause != null && cause.isChange() && cause.targets(key)) {
                takeClOrdId(order, cause.addClOrdIds(extra));
            } else {
                extra.add(Tag.ORIG_CL_ORD_ID, order.clOrdId);
            }
            order.side = FixValues.side(event.side());
            order.price = event.price();
            order.setLeaves(event.leaves());
            executions.send(order, Executions.REPLACED, extra);
        }
    }

    void onCancelled(CancelledDecoder event, @Nullable Request cause) {
        if (cause != null && event.leaves() == 0) {
            cause.cancelled++;
        }
        boolean known = find(key.readFrom(event)) != null;
        Order order = known || settings.dropCopy ? findOrPlaceholder(key, Side.NULL_VAL) : null;
        if (order == null) {
            return;
        }
        order.qty = known ? order.qty : event.qty();
        Fields extra = FixValues.addText(executions.extra(), event.reason(), event.rule());
        if (event.leaves() == 0) {
            endCancelled(order, extra, order.cancel != null ? order.cancel : clOrdIdsIn(cause, event.reason()));
            return;
        }
        // True if the cancel removed all that was here and only routed shares are left, so that OrderQty must not
        // change.
        boolean isPartOfCancel = !settings.isV1()
                && (event.returned() == Flag.YES
                        ? order.cancelPending
                        : event.leaves() <= order.away && event.rule() != Rule.STP_4);
        order.cancelledQty += isPartOfCancel ? event.qty() : 0;
        order.setLeaves(event.leaves());
        OrderStore.onChanged(order);
        for (Order leg : order.legs) {
            leg.setLeaves(event.leaves() * Fills.ratioOf(leg));
        }
        // A CancelPending event follows and reports this, unless an SDK client asked to cancel just this many shares.
        boolean pendingFollows = isPartOfCancel
                && event.returned() != Flag.YES
                && (cause != null || event.reason() != CancelReason.USER);
        if (!pendingFollows) {
            executions.send(order, Executions.RESTATED, extra.add(Tag.EXEC_RESTATEMENT_REASON, PARTIAL_DECLINE));
        }
    }

    /** Ends an order as cancelled, under the ClOrdID and OrigClOrdID of the cancel request if there was one. */
    void endCancelled(Order order, Fields extra, @Nullable Fields requestIds) {
        if (requestIds != null) {
            takeClOrdId(order, extra.addAll(requestIds));
        }
        order.cancel = null;
        order.end(Order.CANCELLED);
        for (int i = 0; i < order.legs.size(); i++) {
            Order leg = order.legs.get(i);
            leg.end(leg.isLive() ? Order.CANCELLED : leg.status);
        }
        executions.send(order, Executions.CANCELLED, extra);
        orders.onEnded(order);
    }

    void onCancelPending(CancelPendingDecoder event, @Nullable Request cause) {
        Order order = find(key.readFrom(event));
        Fields requestIds = clOrdIdsIn(cause, event.reason());
        if (order != null && requestIds != null && order.cancel != null) {
            executions.rejectCancelOrReplace(
                    order.login, key.firm, order, false, requestIds, Text.of("A cancel is pending already"));
        } else if (order != null) {
            order.cancel = requestIds != null ? new Fields().addAll(requestIds) : order.cancel;
            order.cancelPending = !settings.isV1() && event.qty() >= order.leaves;
            Fields extra = FixValues.addText(
                    executions.extra().add(Tag.ORD_STATUS, Order.PENDING_CANCEL), event.reason(), event.rule());
            executions.send(order, Executions.PENDING_CANCEL, requestIds == null ? extra : extra.addAll(requestIds));
        }
    }

    /** Counts shares that have been routed, or with a negative count have come back. */
    void onRouted(MessageDecoderFlyweight event, int shares) {
        Order order = orders.find(key.readFrom(event));
        if (order != null) {
            order.away = Math.max(0, order.away + shares);
            OrderStore.onChanged(order);
        }
    }

    void onPlaced(PlacedDecoder event) {
        Order order = event.cause() == Placement.REPRICED ? find(key.readFrom(event)) : null;
        if (order != null) {
            Fields extra = executions
                    .extra()
                    .add(Tag.EXEC_RESTATEMENT_REASON, REPRICED)
                    .addPrice(Tag.WORKING_PRICE, event.price());
            executions.send(order, Executions.RESTATED, executions.nextExecId(order), extra, Outbound.Weight.EXTRA);
        }
    }

    void onWithdrawn(WithdrawnDecoder event) {
        Order side = orders.find(key.readFrom(event));
        if (side != null) {
            side.end(Order.CANCELLED);
            OrderStore.onChanged(side);
        }
    }

    /** Reports to a drop copy the engine's reject of a command that did not come through a gateway. */
    void onRejected(RejectedDecoder event) {
        FixValues.makePrintable(key.readFrom(event).id.isEmpty() ? key.id.append(Executions.NONE) : key.id);
        FixValues.makePrintable(key.symbol);
        FixValues.makePrintable(key.firm);
        FixValues.textOf(event, text);
        Order holder = key.isQuoteSide() ? null : orders.find(key);
        switch (event.command()) {
            case NewOrderDecoder.TEMPLATE_ID,
                    NewBlockOrderDecoder.TEMPLATE_ID,
                    NewCrossDecoder.TEMPLATE_ID,
                    NewBasketDecoder.TEMPLATE_ID,
                    NewComplexOrderDecoder.TEMPLATE_ID -> {
                Order rejected = externalOrder(key, Side.NULL_VAL);
                if (holder == null) {
                    orders.add(rejected);
                } else {
                    rejected.events = holder.events++;
                    OrderStore.onChanged(holder);
                    orders.addUnfindable(rejected);
                }
                executions.reject(rejected, null, text);
                if (holder == null) {
                    orders.onEnded(rejected);
                }
            }
            case CancelOrderDecoder.TEMPLATE_ID, ReplaceOrderDecoder.TEMPLATE_ID -> {
                clOrdIds.clear().add(Tag.CL_ORD_ID, key.id).add(Tag.ORIG_CL_ORD_ID, key.id);
                executions.rejectCancelOrReplace(
                        NO_LOGIN, key.firm, holder, event.command() == ReplaceOrderDecoder.TEMPLATE_ID, clOrdIds, text);
            }
            default -> {}
        }
    }

    /** Reconciles an order with the venue's list of open orders, after lost reports or when a drop copy starts. */
    void onOpenOrder(OpenOrderDecoder event, Request query) {
        Order order = orders.find(key.readFrom(event));
        boolean known = order != null;
        if (order == null && !settings.dropCopy && !key.id.startsWith(Ledger.prefixOf(query.loginNumber))) {
            return;
        } else if (order == null) {
            order = externalOrder(key, event.side());
            orders.add(order);
            if (!settings.dropCopy) {
                orders.addClOrdId(key.id, order);
            }
        }
        query.listed.set(order.place.rank);
        long filled = event.filled() - order.busted;
        boolean changed = filled != order.filled || event.leaves() != order.leaves;
        // The prices of the missed fills are unknown, so the limit price is used for them.
        order.value += (filled - order.filled) * Math.max(0, event.price());
        order.filled = filled;
        order.price = event.price();
        order.away = event.away();
        order.outlastsDay = event.tif() == TimeInForce.GTC || event.tif() == TimeInForce.GTT;
        order.setLeaves(event.leaves());
        OrderStore.onChanged(order);
        if (changed && (known || !settings.dropCopy)) {
            executions.status(order, clOrdIds.clear());
        }
    }

    void onNewDay() {
        orders.keepOnlyLive();
        orders.forEachLive(order -> {
            if (order.outlastsDay) {
                executions.send(
                        order, Executions.RESTATED, executions.extra().add(Tag.EXEC_RESTATEMENT_REASON, GT_RENEWAL));
            }
        });
    }

    /** Finds an event's order. If a trader's order has ended, the event is for another login's order with the same key. */
    private @Nullable Order find(OrderKey orderKey) {
        Order order = orders.find(orderKey);
        return order == null || order.isLive() || settings.dropCopy || settings.isV1() ? order : null;
    }

    /** Stores an order. A reused id continues the earlier order's event count, so that no ExecID repeats. */
    private void add(Order order) {
        Order before = orders.add(order);
        order.events =
                before != null && order.quoteRequest.isEmpty() && !orders.isForgotten(before) ? before.events : 0;
    }

    private @Nullable Order takeEntered(@Nullable Request cause) {
        return cause != null && cause.targets(key) && !cause.orders.isEmpty() ? cause.orders.remove(0) : null;
    }

    private @Nullable Order quoteSide(@Nullable Request cause) {
        if (cause == null || !cause.type.equals(MsgType.MASS_QUOTE) || !cause.firm.equals(key.firm)) {
            return null;
        }
        Order side = orders.create(key, cause.login);
        side.terms
                .add(Tag.CL_ORD_ID, cause.message, cause.message.indexOf(Tag.QUOTE_ID))
                .addAll(cause.message);
        if (!settings.isV1()) {
            side.quoteRequest.set(cause.orderId);
        }
        return side.takeTerms();
    }

    /** A leg is reported under the tags that an order for its series alone would have. */
    private void addLegTerms(Fields terms, Order complex, ComplexAcceptedDecoder event, @Nullable Request cause) {
        terms.add(Tag.CL_ORD_ID, complex.clOrdId)
                .add(Tag.SIDE, FixValues.side(event.side()))
                .add(Tag.LEG_RATIO_QTY, event.ratio())
                .copy(complex.terms, Tag.ACCOUNT)
                .copy(complex.terms, Tag.OPEN_CLOSE);
        if (cause == null || !cause.targets(key)) {
            return;
        }
        Fields leg = cause.message.split(Tag.LEG_SYMBOL).get(complex.legs.size() + 1);
        terms.add(Tag.SYMBOL, leg.get(Tag.LEG_SYMBOL));
        if (leg.has(Tag.LEG_STRIKE_PRICE)) {
            String code = leg.get(Tag.LEG_CFI_CODE, "");
            terms.add(Tag.SECURITY_TYPE, "OPT")
                    .add(Tag.MATURITY_DATE, leg.get(Tag.LEG_MATURITY_DATE))
                    .add(Tag.PUT_OR_CALL, code.startsWith("OC") ? "1" : code.startsWith("OP") ? "0" : null)
                    .add(Tag.STRIKE_PRICE, leg.get(Tag.LEG_STRIKE_PRICE));
        }
    }

    private @Nullable Fields clOrdIdsIn(@Nullable Request cause, CancelReason reason) {
        return cause != null && reason == CancelReason.USER && cause.isChange() && cause.targets(key)
                ? cause.addClOrdIds(clOrdIds.clear())
                : null;
    }

    private static void takeClOrdId(Order order, Fields requestIds) {
        if (requestIds.has(Tag.CL_ORD_ID)) {
            requestIds.read(Tag.CL_ORD_ID, order.clOrdId);
        }
    }
}
