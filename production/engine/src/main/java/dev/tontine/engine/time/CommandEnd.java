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

/** What follows once a command has settled: elected stops, resting complex orders, imbalances and statuses. */
public final class CommandEnd {
    private final DeferredWork agenda;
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
        this.agenda = venue.agenda;
        this.incomingOrders = incomingOrders;
        this.restingOrders = restingOrders;
        this.complex = complex;
        this.freeze = freeze;
        this.pauses = pauses;
    }

    /** Most commands leave nothing to do. */
    public void run() {
        if (!agenda.isEmpty()) {
            workThrough();
        }
    }

    private void workThrough() {
        for (Order stop = agenda.takeElected(); stop != null; stop = agenda.takeElected()) {
            Instrument equity = stop.instrument;
            incomingOrders.enterElected(stop);
            restingOrders.repriceAndMatch(equity);
        }
        for (Order order = agenda.takeComplex(); order != null; order = agenda.takeComplex()) {
            complex.tryAgain(order);
        }
        for (Instrument equity = agenda.takeImbalance(); equity != null; equity = agenda.takeImbalance()) {
            freeze.publishImbalance(equity);
        }
        for (Instrument equity = agenda.takeStatus(); equity != null; equity = agenda.takeStatus()) {
            pauses.report(equity);
        }
        agenda.finish();
    }
}
