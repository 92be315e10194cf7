package dev.tontine.client.internal;

import org.agrona.DirectBuffer;

/** An unreliable link to the leader, which reconnects by itself. */
public interface Transport extends AutoCloseable {
    /** Receives the transport's events, from within {@link #poll}. */
    interface Receiver {
        /** There is a new session or a new leader, so messages in flight may be lost. */
        void onConnected();

        /** A message of the session schema came. */
        void onMessage(DirectBuffer buffer, int offset, int length);

        /** The cluster refused the login. */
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

    /** Closes the session, if there is one, and starts to connect again. */
    void reconnect();

    /** Why the last attempt to connect failed. */
    String lastProblem();

    /** Waits briefly for more to do, if the last poll's work count was 0. A simulated transport does not wait. */
    default void idle(int workCount) {}

    @Override
    void close();
}
