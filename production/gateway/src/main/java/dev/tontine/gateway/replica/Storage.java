package dev.tontine.gateway.replica;

import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.ledger.HeapBudget;
import dev.tontine.gateway.session.Clocks;
import java.util.concurrent.Executor;

/**
 * What a gateway's replicas share.
 *
 * @param background runs, in order and on any thread, what waits for the disk
 */
public record Storage(Journals journals, HeapBudget budget, Clocks clocks, Cadence checkpoints, Executor background) {
    /** A session in use has a local checkpoint once both a time and a count of reports have passed since its last. */
    public record Cadence(long intervalMs, int minReports) {
        public static final Cadence DEFAULT = new Cadence(30_000, 4096);
    }
}
