package dev.tontine.node.duty;

import dev.tontine.server.Daemons;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.AgentInvoker;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;

/** One agent of the duty cycle. Any thread may give it a turn, but only one at a time, and none waits for another. */
public final class Stage implements AutoCloseable {
    private static final long CLOSE_GRACE_NS = TimeUnit.SECONDS.toNanos(2);
    private static final long CLOSE_RETRY_NS = TimeUnit.MICROSECONDS.toNanos(200);

    // How many threads have come for a turn since the agent was last free. The first is the one that runs it.
    private final AtomicInteger callers = new AtomicInteger();
    private final Runnable afterBacklogTurn;
    private volatile @Nullable AgentInvoker agent;
    private volatile @Nullable Backlog backlog;
    private volatile boolean abandoned;

    private record Backlog(BooleanSupplier exists, Thread thread) {}

    Stage(Runnable afterBacklogTurn) {
        this.afterBacklogTurn = afterBacklogTurn;
    }

    /** Gives an agent turns from now on. Its first turn starts it, unless it has been started. */
    public void start(AgentInvoker invoker) {
        agent = invoker;
    }

    /**
     * As {@link #start(AgentInvoker)}, with a thread that takes the agent's turns while it has a backlog. The agent then
     * works in parallel with the other stages, and its data stays in one core's cache.
     *
     * @param hasBacklog is called from any thread, even during a turn
     */
    public void start(AgentInvoker invoker, String threadName, BooleanSupplier hasBacklog) {
        agent = invoker;
        Thread thread = Daemons.unstarted(threadName, this::workOffBacklogs);
        backlog = new Backlog(hasBacklog, thread);
        thread.start();
    }

    /** Waits for the turn in progress, and closes the agent on the calling thread. */
    @Override
    public void close() {
        AgentInvoker closing = agent;
        if (closing == null) {
            return;
        }
        agent = null;
        long startNs = System.nanoTime();
        while (!callers.compareAndSet(0, 1)) {
            abandoned = System.nanoTime() - startNs >= CLOSE_GRACE_NS;
            LockSupport.parkNanos(CLOSE_RETRY_NS);
        }
        closing.close();
        Backlog own = backlog;
        if (own != null) {
            LockSupport.unpark(own.thread);
        }
    }

    /** Runs one turn, or leaves it to the backlog's thread, and returns the work count. */
    int turnOrHandOver() {
        Backlog own = backlog;
        if (own != null && own.exists.getAsBoolean()) {
            LockSupport.unpark(own.thread);
            return 0;
        }
        return turn();
    }

    boolean isInTurn() {
        return agent != null && callers.get() > 0;
    }

    /** Ends a turn that is waiting for something that may never come, once {@link #close} has waited long enough. */
    void checkNotAbandoned() {
        if (abandoned) {
            throw new AgentTerminationException("the node is stopping");
        }
    }

    private int turn() {
        AgentInvoker invoker = agent;
        if (invoker == null || callers.getAndIncrement() != 0) {
            return 0;
        }
        int work;
        int turnedAway;
        try {
            invoker.start();
            work = invoker.invoke();
        } finally {
            turnedAway = callers.getAndSet(0) - 1;
        }
        // A thread that was turned away may have brought input that this turn did not see, so another turn must follow.
        return work + turnedAway;
    }

    private void workOffBacklogs() {
        while (agent != null) {
            if (turn() > 0) {
                afterBacklogTurn.run();
            } else {
                LockSupport.park();
            }
        }
    }
}
