package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Inbound;
import org.jspecify.annotations.Nullable;

/** What serves a session: it takes notes and requests, and advances the session's {@link SequenceState}. */
public interface Backend extends AutoCloseable {
    /** Does the work that is due, and returns the work count. */
    int poll(long nowMs);

    /** Whether the next poll can wait for a timer, provided that the last poll did no work. */
    default boolean isIdle() {
        return false;
    }

    /** Whether the sequence state is up to date, so that a logon can be answered. */
    boolean isOpen();

    /** Why the backend can no longer serve the session, or null if it can. */
    @Nullable
    String failure();

    /** Valid only once the backend {@link #isOpen}, and until it is closed. */
    SequenceState sequence();

    boolean isVenueClosed();

    /** Whether the firm's next message may be read. */
    boolean hasRoom();

    /** Whether every note has taken effect. */
    boolean isAllApplied();

    /** Whether a resend repeats the application messages. If not, the firm gets only a gap fill. */
    boolean resends();

    /** Queues a note. Notes take effect in the order recorded. */
    void record(Note note);

    /**
     * Handles an application message, and records at least one note with the firm's next sequence number.
     *
     * @return false, with nothing recorded, if the message type is unsupported
     * @throws Malformed with nothing recorded, if the message must be rejected
     */
    boolean onRequest(Inbound request, int nextInbound);

    /** Called when the session has ended. */
    @Override
    void close();
}
