package dev.tontine.gateway.replica;

import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.ledger.HeapBudget;
import dev.tontine.gateway.session.Clocks;
import java.util.concurrent.Executor;

/**
 * What a gateway's replicas share.
 *
 * @param background runs the tasks that wait for the disk, in order and on any thread
 */
public record Storage(Journals journals, HeapBudget budget, Clocks clocks, Cadence checkpoints, Executor background) {
    /** A busy session takes a local checkpoint once both this time and this many reports have passed since its last. */
    public record Cadence(long intervalMs, int minReports) {
        public static final Cadence DEFAULT = new Cadence(30_000, 4096);
    }
}
