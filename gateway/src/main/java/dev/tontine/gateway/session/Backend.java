package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Inbound;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** What serves a session: it takes notes and requests, and moves the session's {@link Numbering} on. */
public interface Backend extends AutoCloseable {
    /** Does what is due, and returns how much that was. */
    int poll(long nowMs);

    /** Whether the numbering is up to date, so that a logon can be answered. */
    boolean isOpen();

    /** Why it can serve no more, if it cannot. */
    @Nullable
    String failure();

    Numbering numbering();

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

    /** Frees all but the numbering, with which another backend may go on. */
    @Override
    void close();

    /** The session has ended. */
    default void release() {
        CloseHelper.closeAll(this, numbering().sent);
    }
}
