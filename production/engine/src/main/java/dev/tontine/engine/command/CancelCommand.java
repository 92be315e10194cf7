package dev.tontine.engine.command;

import dev.tontine.engine.book.Order;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.freeze.ClosingFreeze;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import org.jspecify.annotations.Nullable;

/** A cancel of all or part of an order (GEN-6). */
final class CancelCommand extends Handler {
    private final Command command;
    private final Cancels cancels;
    private final RestingOrders restingOrders;

    CancelCommand(Command command, Rules rules) {
        this.command = command;
        cancels = rules.cancels;
        restingOrders = rules.restingOrders;
    }

    @Override
    @Nullable
    Rejection handle() {
        Order order = command.order();
        if (order == null) {
            return Rejection.UNKNOWN_ORDER;
        }
        int qty = Values.orElse(command.intAt(CancelOrderDecoder.qtyEncodingOffset()), Order.MAX_QTY);
        if (!Values.isQty(qty)) {
            return Rejection.invalid(RejectDetail.QTY);
        } else if (ClosingFreeze.isFrozen(order.instrument, order.terms)) {
            return Rejects.FROZEN;
        }
        cancels.cancel(order, qty, CancelReason.USER, Rule.GEN_6);
        restingOrders.repriceAndMatch(order.instrument);
        return null;
    }
}
