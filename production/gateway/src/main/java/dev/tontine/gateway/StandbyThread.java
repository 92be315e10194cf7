package dev.tontine.gateway;

import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.ledger.HeapBudget;
import dev.tontine.gateway.replica.Standby;
import dev.tontine.gateway.replica.Storage;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.server.Await;
import dev.tontine.server.Daemons;
import dev.tontine.server.login.AccountsFile;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Polls a gateway's {@link Standby}, away from the thread that serves firms. Another thread syncs its local checkpoints. */
final class StandbyThread implements AutoCloseable {
    // The peer sends its journals about this often.
    private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(2);

    final HeapBudget budget = HeapBudget.ofThisProcess();
    final Standby standby;

    private final Thread thread;
    private final ExecutorService checkpoints;
    private volatile boolean closed;

    /**
     * Starts the standby thread.
     *
     * @param accounts used by that thread alone
     * @param onFault called if the disk fails
     */
    StandbyThread(Journals journals, AccountsFile accounts, Consumer<Throwable> onFault) {
        checkpoints = Executors.newSingleThreadExecutor(work -> Daemons.unstarted("checkpoints", work, onFault));
        thread = Daemons.unstarted("standby", this::run, onFault);
        standby = new Standby(
                new Storage(journals, budget, Clocks.SYSTEM, Storage.Cadence.DEFAULT, checkpoints),
                accounts::find,
                () -> LockSupport.unpark(thread));
        thread.start();
    }

    /** Leaves the files open: the process is exiting, which closes them. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        if (Await.until(() -> !thread.isAlive(), STOP_TIMEOUT)) {
            checkpoints.shutdown();
            Await.until(checkpoints::isTerminated, STOP_TIMEOUT);
        }
    }

    private void run() {
        while (!closed) {
            if (standby.poll() == 0) {
                LockSupport.parkNanos(PAUSE_NS);
            }
        }
        // A last poll lets the sessions that have just ended write their checkpoints.
        standby.poll();
    }
}
