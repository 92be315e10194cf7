package dev.tontine.client.internal;

import org.agrona.DirectBuffer;

/** A way to the leader that may lose any message, and keeps trying to have a session. */
public interface Transport extends AutoCloseable {
    /** Is told what happens, from within {@link #poll}. */
    interface Receiver {
        /** There is a new session or a new leader, so whatever was on its way may be lost. */
        void onConnected();

        /** A message of the session schema came. */
        void onMessage(DirectBuffer buffer, int offset, int length);

        /** The cluster will not take this login. */
        void onRefused();
    }

    /** Does what is due, and returns how much that was. */
    int poll(long nowNs, Receiver receiver);

    /** False if it is known that nothing has come since the last poll. */
    default boolean hasNews() {
        return true;
    }

    /** Sends a message if there is a session and room. True does not mean that it arrives. */
    boolean offer(DirectBuffer buffer, int offset, int length);

    /** Gives up the session, if there is one, and seeks another. */
    void reconnect();

    /** Says why the last attempt to connect failed. */
    String lastProblem();

    @Override
    void close();
}
