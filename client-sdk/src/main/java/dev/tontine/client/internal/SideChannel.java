package dev.tontine.client.internal;

import org.agrona.DirectBuffer;

/** A client's session, for Tontine's own tools to send notes, and messages that are no requests or reports. */
public interface SideChannel {
    /** Takes a message of the session schema. The bytes are valid until it returns. */
    @FunctionalInterface
    interface Listener {
        /** Takes one. */
        void onMessage(DirectBuffer buffer, int offset, int length);
    }

    /** The number that tells this client from any other. */
    long instance();

    /** Sends a message from the start of a buffer, once, and says whether there was room. It may yet be lost. */
    boolean offer(DirectBuffer message, int length);

    /** Says where the messages that the client has no use for go. */
    void passTo(Listener listener);

    /**
     * Queues a note and any command as one request, as {@code TontineClient.send} queues a command. Send a login's
     * first only once {@link #rulesVersion} is 3 or more: under earlier rules the venue counts the two separately.
     *
     * @param note a whole {@code Note} record at offset 0, with {@code hasCommand} set if and only if there is one
     * @param command a command at offset 0
     * @param commandLength 0 for no command. With the note, at most {@code TontineClient.MAX_SEND_LENGTH}
     * @return the request number, or {@code TontineClient.BACK_PRESSURED}
     * @throws dev.tontine.client.TontineException if the client is closed
     */
    long sendNoted(DirectBuffer note, int noteLength, DirectBuffer command, int commandLength);

    /** Whether only its timers need a poll, if the last did nothing: it has nothing to send, and nothing has come. */
    boolean isIdle();

    /** The rules in force as of the last {@code Reports}. It is 0 before the first, and from a node that does not say. */
    int rulesVersion();

    /** Whether the phase is closed as of the last {@code Reports}, which may be ahead of the reports delivered. */
    boolean isVenueClosed();
}
