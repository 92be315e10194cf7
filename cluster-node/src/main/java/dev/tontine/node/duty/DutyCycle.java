package dev.tontine.node.duty;

import dev.tontine.transport.ProportionalIdleStrategy;
import dev.tontine.transport.SocketWaiter;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.IdleStrategy;

/**
 * Runs a node's agents, in the leader/followers pattern. One thread sleeps on the sockets. When a datagram comes, it
 * gives each {@link Stage} turns until none has work, so a command crosses the node without waking a second thread.
 *
 * <p>The other threads are spares. One takes over at once when a turn says that it will {@linkplain #beforeBlocking
 * block}, and within about 2 ms when a turn runs long without warning. So a stalled disk or a long command holds up only
 * its own stage.
 */
public final class DutyCycle implements AutoCloseable {
    private static final int STAGES = 5;
    // How long timers, and input that comes through shared memory, may go unnoticed.
    private static final int TICK_MS = 1;
    private static final int QUIET_TICK_MS = 4;
    private static final long HELD_UP_NS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long SPARE_PARK_NS = TimeUnit.MILLISECONDS.toNanos(50);

    /** The driver adds each socket that it receives data on. */
    public final SocketWaiter sockets = new SocketWaiter();

    public final Stage driver = new Stage(sockets::wakeUp);
    public final Stage feed = new Stage(sockets::wakeUp);
    public final Stage recorder = new Stage(sockets::wakeUp);
    public final Stage consensus = new Stage(sockets::wakeUp);
    public final Stage service = new Stage(sockets::wakeUp);

    // A thread for each stage, so that there is a free thread whenever there is a free stage.
    private final Worker[] workers = new Worker[STAGES];
    private final AtomicBoolean watched = new AtomicBoolean();
    private final AtomicBoolean hasStandby = new AtomicBoolean();
    private final boolean spins;
    private volatile long lastSeenNs = System.nanoTime();
    private volatile int tickMs = TICK_MS;
    private volatile boolean running = true;

    private DutyCycle(boolean spins) {
        this.spins = spins;
        Arrays.setAll(workers, Worker::new);
    }

    /**
     * Starts the threads, which run each stage once it is started.
     *
     * @param spins whether the thread that watches the sockets spins instead of sleeping
     */
    public static DutyCycle launch(boolean spins) {
        DutyCycle cycle = new DutyCycle(spins);
        Arrays.stream(cycle.workers).forEach(Thread::start);
        return cycle;
    }

    /** While the node is quiet its timers are less exact, which saves processor time. A datagram still wakes it at once. */
    public void setQuiet(boolean quiet) {
        tickMs = quiet ? QUIET_TICK_MS : TICK_MS;
    }

    /** Called within a turn that is about to block or run long. Another thread carries on with the other stages. */
    public void beforeBlocking() {
        if (Thread.currentThread() instanceof Worker worker && !worker.relieved) {
            worker.relieved = true;
            wakeAnother();
        }
    }

    /** An idle strategy for a stage that waits, within its turn, for another stage. */
    public IdleStrategy newIdleStrategy(Stage waiting) {
        IdleStrategy backOff = new ProportionalIdleStrategy();
        return new IdleStrategy() {
            @Override
            public void idle(int workCount) {
                if (workCount > 0) {
                    reset();
                } else {
                    idle();
                }
            }

            @Override
            public void idle() {
                waiting.checkNotAbandoned();
                wakeAnother();
                backOff.idle();
            }

            @Override
            public void reset() {
                backOff.reset();
            }
        };
    }

    /** Ends the threads. Close the stages first. */
    @Override
    public void close() {
        running = false;
        sockets.close();
        Arrays.stream(workers).forEach(LockSupport::unpark);
    }

    private void wakeAnother() {
        if (watched.get()) {
            sockets.wakeUp();
            return;
        }
        for (Worker worker : workers) {
            if (worker.spare.compareAndSet(true, false)) {
                LockSupport.unpark(worker);
                return;
            }
        }
    }

    private final class Worker extends Thread {
        final AtomicBoolean spare = new AtomicBoolean();
        boolean relieved;

        Worker(int index) {
            super("duty-cycle-" + index);
            setDaemon(true);
        }

        @Override
        public void run() {
            while (running) {
                if (cycle() == 0 && !watch()) {
                    standBy();
                }
            }
        }

        private int cycle() {
            lastSeenNs = System.nanoTime();
            relieved = false;
            int received = driver.turnOrHandOver();
            int made = consensus.turnOrHandOver() + service.turnOrHandOver();
            // Send before the recorder's turn, so that the followers store an entry while the leader does.
            int sent = made > 0 ? driver.turnOrHandOver() : 0;
            return received + made + sent + recorder.turnOrHandOver() + feed.turnOrHandOver();
        }

        /** Waits on the sockets, unless another thread does, or is reading them and will. */
        private boolean watch() {
            if (driver.isInTurn() || !watched.compareAndSet(false, true)) {
                return false;
            }
            if (spins) {
                sockets.spin(TICK_MS);
            } else {
                sockets.await(tickMs);
            }
            lastSeenNs = System.nanoTime();
            watched.set(false);
            return true;
        }

        /** Parks until this thread is needed. One spare, the standby, wakes at every tick to check on the others. */
        private void standBy() {
            spare.set(true);
            while (spare.get() && running) {
                boolean isStandby = hasStandby.compareAndSet(false, true);
                LockSupport.parkNanos(isStandby ? TimeUnit.MILLISECONDS.toNanos(tickMs) : SPARE_PARK_NS);
                if (isStandby) {
                    hasStandby.set(false);
                }
                if (!watched.get() && System.nanoTime() - lastSeenNs > HELD_UP_NS) {
                    spare.set(false);
                }
            }
        }
    }
}
