package dev.tontine.client.internal;

import org.agrona.DirectBuffer;

/** A client's session, for Tontine's own tools to send and take messages that are no requests or reports. */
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
}
