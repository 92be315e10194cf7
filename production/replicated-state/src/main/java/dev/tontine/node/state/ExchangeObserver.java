package dev.tontine.node.state;

import org.agrona.DirectBuffer;

/** Watches an {@link Exchange}. Bytes are valid only until the call returns. */
public interface ExchangeObserver {
    /** Watches nothing. */
    ExchangeObserver NONE = new ExchangeObserver() {};

    /**
     * A command is about to be applied. Duplicate requests, and those skipped for the client to resend, never get here.
     *
     * @param request the sender's number for the command, or 0 for {@link Sender#NODE}
     */
    default void onCommand(Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {}

    /** A login has sent a note. Any command with it comes next, under the same request number. */
    default void onNote(Sender sender, long request, DirectBuffer note, int offset, int length) {}

    /** A login has gained a session, or lost one that is not closed yet. */
    default void onSession(long sessionId, SessionChange change) {}

    /** Scheduled phase changes, freezes and timers that are due are about to be run. */
    default void onScheduleDue(long timeNs) {}

    /** The last command or scheduled change caused this event. */
    default void onEvent(DirectBuffer event, int offset, int length) {}

    /**
     * A report was added to a login's history, in the form that the login may see.
     *
     * @param request the number of the login's request that caused the report, or 0
     */
    default void onReport(Sender login, long number, long request, DirectBuffer event, int offset, int length) {}
}
