package dev.tontine.client.internal;

import org.agrona.DirectBuffer;

/** How a subscriber reaches the nodes' feed. Nothing blocks, and a failure shows only as silence. */
public interface FeedTransport extends AutoCloseable {
    /** Receives what arrives. Bytes are valid until the call returns. */
    interface Receiver {
        /** A packet of one member's live stream. */
        void onPacket(int member, DirectBuffer buffer, int offset, int length);

        /** The next messages of the snapshot last asked for. */
        void onSnapshotPart(DirectBuffer buffer, int offset, int length);
    }

    /** Delivers what has come, and returns how much was done. */
    int poll(Receiver receiver);

    /** Joins every member's live stream afresh. */
    void rejoin();

    /** Asks a member for a snapshot, and abandons any earlier request. */
    void askForSnapshot(int member);

    /** Abandons any snapshot in progress. */
    void endSnapshot();

    /** Waits briefly for more to do, if the last poll's work count was 0. A simulated transport does not wait. */
    default void idle(int workCount) {}

    @Override
    void close();
}
