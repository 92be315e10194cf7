package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Inbound;
import org.jspecify.annotations.Nullable;

/** What serves a session: it takes notes and requests, and moves the session's {@link SequenceState} on. */
public interface Backend extends AutoCloseable {
    /** Does what is due, and returns how much that was. */
    int poll(long nowMs);

    /** Whether only its timers need a poll, if the last did nothing. */
    default boolean isIdle() {
        return false;
    }

    /** Whether the sequence state is up to date, so that a logon can be answered. */
    boolean isOpen();

    /** Why it can serve no more, if it cannot. */
    @Nullable
    String failure();

    /** Call it only once it {@link #isOpen}, and not after it is closed. */
    SequenceState sequence();

    /** Whether the venue says that it is closed. */
    boolean isVenueClosed();

    /** Whether the firm's next message may be read. */
    boolean hasRoom();

    /** Whether every note has taken effect. */
    boolean isSettled();

    /** Whether a resend has the application's messages, or only a gap fill. */
    boolean resends();

    /** Has a note take effect, in its turn. */
    void record(Note note);

    /**
     * Takes an application message, and records at least one note with the number that comes next.
     *
     * @return false if it does not take that type, and has recorded nothing
     * @throws Malformed if the message is to be rejected. It has then recorded nothing
     */
    boolean onRequest(Inbound request, int nextInbound);

    /** The session has ended. */
    @Override
    void close();
}
