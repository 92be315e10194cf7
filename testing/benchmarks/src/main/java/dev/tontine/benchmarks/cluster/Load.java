package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.transport.ProportionalIdleStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.HdrHistogram.Histogram;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * All the clients of one cluster, driven by one thread at saturation or at a fixed rate. Between turns, another thread
 * polls them now and then so that their sessions do not time out.
 */
final class Load implements AutoCloseable {
    private static final int MAX_IN_FLIGHT = 50_000;
    private static final int MAX_BETWEEN_POLLS = 1_024;
    private static final long STALL_NS = 60_000_000_000L;
    private static final long KEEP_ALIVE_MS = 200;
    private static final int MAX_KEEP_ALIVE_POLLS = 32;

    private final String name;
    private final List<Sender> senders = new ArrayList<>();
    private final List<Poller> pollers = new ArrayList<>();
    private final IdleStrategy idle = new ProportionalIdleStrategy();
    private final ScheduledExecutorService keepAliveTimer = Executors.newSingleThreadScheduledExecutor();
    private @Nullable Observers observers;
    private int shares;

    /** A connection, or something that connections share, such as a selector. It is polled once in each pass. */
    interface Poller extends AutoCloseable {
        /** Returns the work count. */
        int poll();

        /** After a poll with no work, sleeps until there is data, if it can tell. Another thread may send meanwhile. */
        default void idle(int workCount) {}

        @Override
        void close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A client that fails here fails again in the next turn.
    Load(String name) {
        this.name = name;
        keepAliveTimer.scheduleWithFixedDelay(this::keepAlive, KEEP_ALIVE_MS, KEEP_ALIVE_MS, TimeUnit.MILLISECONDS);
    }

    synchronized void add(Sender sender) {
        sender.sentBeforeLoad = sender.sent();
        senders.add(sender);
        shares += sender.share;
    }

    synchronized void add(Poller poller) {
        pollers.add(poller);
    }

    synchronized void setObservers(Observers watching) {
        observers = watching;
    }

    /** Sends as fast as the cluster allows for a time, waits for every answer, and returns the number of commands. */
    synchronized long saturate(long durationNs) {
        long before = sent();
        long endNs = System.nanoTime() + durationNs;
        while (System.nanoTime() - endNs < 0) {
            idle.idle(sendAndPoll());
        }
        pollUntil(this::isAllAnswered);
        if (observers != null) {
            observers.markEnd();
            pollUntil(observers::haveSeenEnd);
        }
        return sent() - before;
    }

    /** Makes each sender send {@code count} more commands, and waits for their answers. */
    synchronized void sendEach(long count) {
        long[] totals =
                senders.stream().mapToLong(sender -> sender.sent() + count).toArray();
        long total = sent() + count * senders.size();
        long progressNs = System.nanoTime();
        while (sent() < total) {
            int sentNow = 0;
            for (int i = 0; i < totals.length; i++) {
                sentNow += senders.get(i).sendUpTo(totals[i]);
            }
            progressNs = sentNow > 0 ? System.nanoTime() : progressNs;
            idleOrTimeOut(sentNow + poll(), System.nanoTime() - progressNs);
        }
        pollUntil(this::isAllAnswered);
    }

    /** Sends some commands once, on a connection that was added as a poller, and waits for their answers. */
    synchronized void sendAll(Connection connection, Workload commands) {
        long total = connection.answered() + commands.timedCount();
        commands.forEachTimed((command, offset, length) -> pollUntil(() -> connection.send(command, offset, length)));
        pollUntil(() -> connection.answered() >= total);
    }

    /** Makes the first sender send at a fixed rate, and records the round trips. */
    synchronized void pace(int perSecond, long durationNs, Histogram roundTripsNs) {
        Sender sender = senders.get(0);
        Poller receiver = pollers.isEmpty() ? sender.connection : pollers.get(0);
        long endNs = System.nanoTime() + durationNs;
        new Pacer(sender, perSecond, durationNs, roundTripsNs).run(this::poll, work -> {
            requireProgress(System.nanoTime() - endNs);
            receiver.idle(work);
        });
    }

    @Override
    public synchronized void close() {
        keepAliveTimer.shutdownNow();
        senders.forEach(sender -> sender.connection.close());
        senders.clear();
        pollers.forEach(Poller::close);
        pollers.clear();
        if (observers != null) {
            observers.close();
            observers = null;
        }
    }

    /** No sender may run far ahead of the slowest, which preserves the mix, or far ahead of the observers. */
    private int sendAndPoll() {
        long slowest = Long.MAX_VALUE;
        for (int i = 0; i < senders.size(); i++) {
            Sender sender = senders.get(i);
            slowest = Math.min(slowest, (sender.connection.answered() - sender.sentBeforeLoad) / sender.share);
        }
        long allowed = observers != null && observers.areBehind() ? 0 : slowest + MAX_IN_FLIGHT / shares;
        int work = 0;
        for (int i = 0; i < senders.size(); i++) {
            Sender sender = senders.get(i);
            long total = sender.sentBeforeLoad + allowed * sender.share;
            work += sender.sendUpTo(Math.min(total, sender.sent() + MAX_BETWEEN_POLLS));
            work += sender.connection.poll();
        }
        return work + pollShared();
    }

    private int poll() {
        int work = 0;
        for (int i = 0; i < senders.size(); i++) {
            work += senders.get(i).connection.poll();
        }
        return work + pollShared();
    }

    private int pollShared() {
        int work = 0;
        for (int i = 0; i < pollers.size(); i++) {
            work += pollers.get(i).poll();
        }
        return observers == null ? work : work + observers.poll();
    }

    /** Polls repeatedly: one poll reads only a few datagrams, and a shared driver receives many between two calls. */
    private synchronized void keepAlive() {
        int polls = 1;
        while (poll() > 0 && polls < MAX_KEEP_ALIVE_POLLS) {
            polls++;
        }
    }

    synchronized void pollUntil(BooleanSupplier done) {
        long startNs = System.nanoTime();
        while (!done.getAsBoolean()) {
            idleOrTimeOut(poll(), System.nanoTime() - startNs);
        }
    }

    private boolean isAllAnswered() {
        for (int i = 0; i < senders.size(); i++) {
            if (senders.get(i).connection.answered() < senders.get(i).sent()) {
                return false;
            }
        }
        return true;
    }

    private long sent() {
        long sent = 0;
        for (int i = 0; i < senders.size(); i++) {
            sent += senders.get(i).sent();
        }
        return sent;
    }

    private void idleOrTimeOut(int work, long overtimeNs) {
        requireProgress(overtimeNs);
        idle.idle(work);
    }

    private void requireProgress(long overtimeNs) {
        if (overtimeNs > STALL_NS) {
            throw new IllegalStateException(name + " stopped answering");
        }
    }
}
