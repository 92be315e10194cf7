package dev.tontine.client;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * A client that sends one command and waits for its answer: for tools, tests and first steps.
 *
 * <pre>{@code
 * Commands commands = new Commands();
 * try (BlockingClient client = BlockingClient.connect(ClientConfig.load(Path.of("trader-a.login")))) {
 *     client.call(commands.limit("XYZ", "b1", Side.BUY, 100, Prices.parse("22.50"))).forEach(System.out::println);
 * }
 * }</pre>
 *
 * <p>Use it from one thread at a time. Between calls a daemon thread keeps the session alive and keeps the reports
 * that come. It stops at 100,000 unread reports: the venue then counts the client as disconnected until the next call.
 */
public final class BlockingClient implements AutoCloseable {
    private static final long KEEP_ALIVE_NS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final int MAX_UNREAD = 100_000;

    private final ReentrantLock inUse = new ReentrantLock();
    private final Duration timeout;
    private final TontineClient client;
    private final Deque<Report> unread;
    private volatile boolean open = true;

    private BlockingClient(Duration timeout, TontineClient client, Deque<Report> unread) {
        this.timeout = timeout;
        this.client = client;
        this.unread = unread;
    }

    /**
     * Logs in, and returns once connected.
     *
     * @throws TontineException if the login is refused, or no leader answers within the config's timeout
     */
    public static BlockingClient connect(ClientConfig config) {
        Deque<Report> unread = new ArrayDeque<>();
        ReportListener collector = new ReportListener() {
            @Override
            public void onReport(Report report) {
                unread.add(report.copy());
            }
        };
        BlockingClient blocking =
                new BlockingClient(config.timeout(), TontineClient.connect(config, collector), unread);
        Thread thread = new Thread(blocking::keepAlive, "tontine-keep-alive");
        thread.setDaemon(true);
        thread.start();
        return blocking;
    }

    /**
     * Sends a command and waits until it is fully answered. Reports with other causes are kept for {@link #next}.
     *
     * @param command from {@link Commands}
     * @return the reports that it caused, in order. A reject is one of them, not an exception
     * @throws TontineException if the client is closed, or has no answer within the config's timeout. The command may
     *     still be applied later, but only once
     */
    public List<Report> call(MessageEncoderFlyweight command) {
        inUse.lock();
        try {
            await(() -> client.send(command) != TontineClient.BACK_PRESSURED);
            long request = client.lastRequest();
            await(() -> client.lastAnswered() >= request);
            List<Report> answer = unread.stream()
                    .filter(report -> report.request() == request)
                    .toList();
            unread.removeIf(report -> report.request() == request);
            return answer;
        } finally {
            inUse.unlock();
        }
    }

    /**
     * Waits for a report that no call has returned, such as the fill of a resting order. Such reports are kept until
     * read. A gap in report numbers that no call accounts for means that reports were lost; the open orders then
     * follow.
     *
     * @param wait the longest wait
     * @return the oldest such report, or empty if none came in time
     * @throws TontineException if the client is closed
     */
    public Optional<Report> next(Duration wait) {
        inUse.lock();
        try {
            client.poll();
            client.pollUntil(() -> !unread.isEmpty(), wait);
            return Optional.ofNullable(unread.poll());
        } finally {
            inUse.unlock();
        }
    }

    /** Logs out and frees the client's resources. */
    @Override
    public void close() {
        open = false;
        inUse.lock();
        try {
            client.close();
        } finally {
            inUse.unlock();
        }
    }

    private void keepAlive() {
        while (open) {
            LockSupport.parkNanos(KEEP_ALIVE_NS);
            if (inUse.tryLock()) {
                try {
                    catchUp();
                } finally {
                    inUse.unlock();
                }
            }
        }
    }

    private void catchUp() {
        int work = 1;
        while (work > 0 && unread.size() < MAX_UNREAD && !inUse.hasQueuedThreads()) {
            work = client.poll();
        }
        if (client.state() == ConnectionState.CLOSED) {
            open = false;
        }
    }

    private void await(BooleanSupplier condition) {
        if (!client.pollUntil(condition, timeout)) {
            throw new TontineException("the venue did not answer within " + timeout.toMillis() + " ms");
        }
    }
}
