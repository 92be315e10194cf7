package dev.tontine.node.state;

import org.agrona.DirectBuffer;

/** Watches an {@link Exchange}. Bytes are valid only until the call returns. */
public interface ExchangeObserver {
    /** Watches nothing. */
    ExchangeObserver NONE = new ExchangeObserver() {};

    /**
     * A command is about to be applied. A repeated or passed-over request never gets here.
     *
     * @param request the sender's number for it, or 0 for {@link Sender#NODE}
     */
    default void onCommand(Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {}

    /** A login has sent a note. Any command with it comes next, under the same request number. */
    default void onNote(Sender sender, long request, DirectBuffer note, int offset, int length) {}

    /** A login has gained a session, or lost one that has yet to close. */
    default void onSession(long sessionId, SessionChange change) {}

    /** What has fallen due is about to be run: scheduled phase changes, freezes and timers. */
    default void onScheduleDue(long timeNs) {}

    /** The last command or scheduled change caused this one event. */
    default void onEvent(DirectBuffer event, int offset, int length) {}

    /**
     * A login's history was given a report, as that login may see it.
     *
     * @param request the login's request that caused it, or 0
     */
    default void onReport(Sender login, long number, long request, DirectBuffer event, int offset, int length) {}
}
