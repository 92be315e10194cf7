package dev.tontine.client.internal;

import org.agrona.DirectBuffer;

/** Lets Tontine's own tools use a client's session for notes, and for messages other than requests and reports. */
public interface SideChannel {
    /** Receives the session messages that the client itself does not handle. */
    @FunctionalInterface
    interface Listener {
        /** Receives one message. The bytes are valid until this returns. */
        void onMessage(DirectBuffer buffer, int offset, int length);
    }

    /** The random number that identifies this client instance to the venue. */
    long instance();

    /** Sends a message from offset 0, with no retry, and returns whether there was room. It may still be lost. */
    boolean offer(DirectBuffer message, int length);

    /** Sets the listener for the session messages that the client itself does not handle. */
    void passTo(Listener listener);

    /**
     * Queues a note and any command as one request, as {@code TontineClient.send} queues a command. Send a login's
     * first note only once {@link #rulesVersion} is 3 or more: under earlier rules the venue counts the two separately.
     *
     * @param note a whole {@code Note} record at offset 0, with {@code hasCommand} set if and only if there is one
     * @param command a command at offset 0
     * @param commandLength 0 for no command. With the note, at most {@code TontineClient.MAX_SEND_LENGTH}
     * @return the request number, or {@code TontineClient.BACK_PRESSURED}
     * @throws dev.tontine.client.TontineException if the client is closed
     */
    long sendNoted(DirectBuffer note, int noteLength, DirectBuffer command, int commandLength);

    /**
     * Whether the client has nothing to send and nothing has arrived. After an idle poll, only timers then need
     * another.
     */
    boolean isIdle();

    /** The rules in force as of the last {@code Reports}. It is 0 before the first, and from a node that does not say. */
    int rulesVersion();

    /** Whether the phase is closed as of the last {@code Reports}, which may be ahead of the reports delivered. */
    boolean isVenueClosed();
}
