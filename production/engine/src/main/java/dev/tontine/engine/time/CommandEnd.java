package dev.tontine.engine.time;

import dev.tontine.engine.book.DeferredWork;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.complex.ComplexOrder;
import dev.tontine.engine.freeze.ClosingFreeze;
import dev.tontine.engine.lifecycle.IncomingOrders;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.engine.luld.Pauses;

/** Runs a command's {@link DeferredWork}: elected stops, resting complex orders, imbalances and limit states. */
public final class CommandEnd {
    private final DeferredWork deferred;
    private final IncomingOrders incomingOrders;
    private final RestingOrders restingOrders;
    private final ComplexOrder complex;
    private final ClosingFreeze freeze;
    private final Pauses pauses;

    public CommandEnd(
            Venue venue,
            IncomingOrders incomingOrders,
            RestingOrders restingOrders,
            ComplexOrder complex,
            ClosingFreeze freeze,
            Pauses pauses) {
        this.deferred = venue.deferred;
        this.incomingOrders = incomingOrders;
        this.restingOrders = restingOrders;
        this.complex = complex;
        this.freeze = freeze;
        this.pauses = pauses;
    }

    /** Most commands leave nothing to do. */
    public void run() {
        if (!deferred.isEmpty()) {
            drain();
        }
    }

    private void drain() {
        for (Order stop = deferred.takeElected(); stop != null; stop = deferred.takeElected()) {
            Instrument equity = stop.instrument;
            incomingOrders.enterElected(stop);
            restingOrders.repriceAndMatch(equity);
        }
        for (Order order = deferred.takeComplex(); order != null; order = deferred.takeComplex()) {
            complex.tryAgain(order);
        }
        for (Instrument equity = deferred.takeImbalance(); equity != null; equity = deferred.takeImbalance()) {
            freeze.publishImbalance(equity);
        }
        for (Instrument equity = deferred.takeStatus(); equity != null; equity = deferred.takeStatus()) {
            pauses.report(equity);
        }
        deferred.finish();
    }
}
