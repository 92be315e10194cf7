package dev.tontine.client.feed;

import dev.tontine.client.TontineException;
import dev.tontine.client.internal.FeedTransport;
import dev.tontine.schema.session.JvmFlags;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.SystemNanoClock;

/**
 * A subscriber to a venue's public feed, driven by {@link #poll}. It keeps every instrument's displayed book, order by
 * order. After a gap, a change of leader or an outage it says that the books are stale, and fills them again.
 *
 * <p>Use it and its books from one thread at a time. Between polls the books never show part of a command. While it is
 * live, polling allocates nothing.
 */
public final class FeedClient implements AutoCloseable {
    private final FeedTransport transport;
    private final FeedReader reader;
    private final NanoClock clock;

    private boolean polling;
    private boolean closed;

    FeedClient(FeedTransport transport, FeedListener listener, NanoClock clock) {
        this.transport = transport;
        this.clock = clock;
        reader = new FeedReader(transport, listener, clock.nanoTime());
    }

    /**
     * Subscribes, and waits until the books are live.
     *
     * @param listener is called from {@link #poll}, and already from this method
     * @throws TontineException if the books are not live within the config's timeout
     */
    public static FeedClient connect(FeedConfig config, FeedListener listener) {
        FeedClient client = open(config, listener);
        try {
            if (!client.pollUntil(client::isLive, config.timeout)) {
                throw new TontineException(
                        "no market data came from " + config + " within " + config.timeout.toMillis() + " ms");
            }
            return client;
        } catch (RuntimeException e) {
            client.close();
            throw e;
        }
    }

    /**
     * Starts to subscribe, without waiting. Poll until it is live.
     *
     * @throws TontineException if there is no media driver and none can be started
     */
    public static FeedClient open(FeedConfig config, FeedListener listener) {
        JvmFlags.check(TontineException::new);
        return new FeedClient(config.newTransport(), listener, SystemNanoClock.INSTANCE);
    }

    /**
     * Applies what has come, and calls the listener, which may close the client but not poll it. If the listener
     * throws, so does this method, and the next poll goes on from the message after.
     *
     * @return how much was done: 0 if nothing, when the caller may idle
     * @throws TontineException if the client is closed
     */
    public int poll() {
        if (polling) {
            throw new IllegalStateException("a listener cannot poll the client that calls it");
        } else if (closed) {
            throw new TontineException("the feed client is closed");
        }
        polling = true;
        try {
            return reader.poll(clock.nanoTime());
        } finally {
            polling = false;
            if (closed) {
                transport.close();
            }
        }
    }

    /**
     * Sleeps until the venue sends something, or for about a millisecond, if {@link #poll} had nothing to do. A loop of
     * {@code client.idle(client.poll())} answers at once and takes little processor time. This is the one method that a
     * thread may be in while another uses the client.
     *
     * @param workCount what the last poll returned
     */
    public void idle(int workCount) {
        transport.idle(workCount);
    }

    /**
     * Polls until a condition holds, idling while there is nothing to do.
     *
     * @return whether it held before the timeout
     * @throws TontineException if the client is closed, or the thread interrupted, before it holds
     */
    public boolean pollUntil(BooleanSupplier condition, Duration timeout) {
        long startNs = clock.nanoTime();
        long timeoutNs = TimeUnit.NANOSECONDS.convert(timeout);
        for (int work = 1; !condition.getAsBoolean(); work = poll()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new TontineException("interrupted while waiting for market data");
            } else if (clock.nanoTime() - startNs >= timeoutNs) {
                return false;
            }
            idle(work);
        }
        return true;
    }

    /** Whether the books are up to date with the venue, as of the last poll. */
    public boolean isLive() {
        return !closed && reader.isLive();
    }

    /** An instrument's book, if it is listed. Keep the result: looking it up allocates. */
    public Optional<Book> book(String symbol) {
        return reader.books.find(symbol);
    }

    /** Every book, in the order that their instruments were listed. */
    public List<Book> books() {
        return reader.books.all();
    }

    /** While the client is live, the leadership term of the node that it follows. */
    public long epoch() {
        return reader.epoch();
    }

    /** While the client is live, the sequence number, within the epoch, of the last message applied to the books. */
    public long sequence() {
        return reader.sequence();
    }

    /** Frees the client's resources. The books stay as they are. */
    @Override
    public void close() {
        if (!closed && !polling) {
            transport.close();
        }
        closed = true;
    }
}
