package dev.tontine.benchmarks.cluster;

import dev.tontine.transport.EasingIdleStrategy;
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
 * All the clients of one cluster, driven by one thread: flat out, or at a fixed rate. Between its turns another thread
 * polls them now and then, or their sessions would time out.
 */
final class Load implements AutoCloseable {
    private static final int MAX_IN_FLIGHT = 50_000;
    private static final int MAX_BETWEEN_POLLS = 1_024;
    private static final long STALL_NS = 60_000_000_000L;
    private static final long KEEP_ALIVE_MS = 200;
    private static final int MAX_KEEP_ALIVE_POLLS = 32;

    private final List<Sender> senders = new ArrayList<>();
    private final List<Poller> pollers = new ArrayList<>();
    private final IdleStrategy idle = new EasingIdleStrategy();
    private final ScheduledExecutorService keeper = Executors.newSingleThreadScheduledExecutor();
    private @Nullable Observers onlookers;
    private int shares;

    /** What several connections share, such as a selector. It is polled once in each pass over them. */
    interface Poller extends AutoCloseable {
        /** Says how much it did. */
        int poll();

        @Override
        void close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A client that fails here fails again in the next turn.
    Load() {
        keeper.scheduleWithFixedDelay(this::keepAlive, KEEP_ALIVE_MS, KEEP_ALIVE_MS, TimeUnit.MILLISECONDS);
    }

    synchronized void add(Sender sender) {
        sender.sentBeforeLoad = sender.sent();
        senders.add(sender);
        shares += sender.share;
    }

    synchronized void add(Poller poller) {
        pollers.add(poller);
    }

    synchronized void watchWith(Observers watching) {
        onlookers = watching;
    }

    /** Sends all that the cluster will take for a time, waits until every client has heard, and says how many it was. */
    synchronized long saturate(long durationNs) {
        long before = sent();
        long endNs = System.nanoTime() + durationNs;
        while (System.nanoTime() - endNs < 0) {
            idle.idle(sendAndPoll());
        }
        pollUntil(this::isAllAnswered);
        if (onlookers != null) {
            onlookers.markEnd();
            pollUntil(onlookers::haveSeenEnd);
        }
        return sent() - before;
    }

    /** Has each sender send so many more commands, and waits for their answers. */
    synchronized void sendEach(long count) {
        long[] totals =
                senders.stream().mapToLong(sender -> sender.sent() + count).toArray();
        long total = sent() + count * senders.size();
        long progressNs = System.nanoTime();
        while (sent() < total) {
            int went = 0;
            for (int i = 0; i < totals.length; i++) {
                went += senders.get(i).sendUpTo(totals[i]);
            }
            progressNs = went > 0 ? System.nanoTime() : progressNs;
            rest(went + poll(), System.nanoTime() - progressNs);
        }
        pollUntil(this::isAllAnswered);
    }

    /**
     * Has the first sender send at a rate. Each round trip is recorded from when its command was due, so that a stall
     * counts against all that it holds up.
     */
    synchronized void pace(int perSecond, long durationNs, Histogram roundTripsNs) {
        Sender sender = senders.get(0);
        long intervalNs = 1_000_000_000L / perSecond;
        long count = durationNs / intervalNs;
        long before = sender.sent();
        long startNs = System.nanoTime();
        long recorded = 0;
        while (recorded < count) {
            long elapsedNs = System.nanoTime() - startNs;
            int work = sender.sendUpTo(before + Math.min(count, elapsedNs / intervalNs + 1)) + poll();
            long answeredNs = System.nanoTime() - startNs;
            for (; recorded < sender.connection.answered() - before; recorded++) {
                roundTripsNs.recordValue(answeredNs - recorded * intervalNs);
            }
            rest(work, elapsedNs - durationNs);
        }
    }

    @Override
    public synchronized void close() {
        keeper.shutdownNow();
        senders.forEach(sender -> sender.connection.close());
        senders.clear();
        pollers.forEach(Poller::close);
        pollers.clear();
        if (onlookers != null) {
            onlookers.close();
            onlookers = null;
        }
    }

    /** No sender runs far ahead of the slowest, so the mix stays as the shares say. Nor do all ahead of an onlooker. */
    private int sendAndPoll() {
        long slowest = Long.MAX_VALUE;
        for (int i = 0; i < senders.size(); i++) {
            Sender sender = senders.get(i);
            slowest = Math.min(slowest, (sender.connection.answered() - sender.sentBeforeLoad) / sender.share);
        }
        long allowed = onlookers != null && onlookers.areBehind() ? 0 : slowest + MAX_IN_FLIGHT / shares;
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
        return onlookers == null ? work : work + onlookers.poll();
    }

    /** A poll reads only a few datagrams, and a driver that logins share gets many between two calls. */
    private synchronized void keepAlive() {
        int polls = 1;
        while (poll() > 0 && polls < MAX_KEEP_ALIVE_POLLS) {
            polls++;
        }
    }

    synchronized void pollUntil(BooleanSupplier done) {
        long startNs = System.nanoTime();
        while (!done.getAsBoolean()) {
            rest(poll(), System.nanoTime() - startNs);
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

    private void rest(int work, long overtimeNs) {
        if (overtimeNs > STALL_NS) {
            throw new IllegalStateException("a cluster stopped answering");
        }
        idle.idle(work);
    }
}
