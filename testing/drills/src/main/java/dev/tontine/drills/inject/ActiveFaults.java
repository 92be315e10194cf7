package dev.tontine.drills.inject;

import dev.tontine.local.LocalCluster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.UnsafeBuffer;

/** The faults that are in force, in a file that the drill and its nodes all map. They outlast a node's restart. */
public final class ActiveFaults {
    /** Stands for a node's id where a datagram is not from a node. */
    public static final int CLIENTS = LocalCluster.NODES;

    /** Stands for a port, to mean all of a node's. */
    public static final int EVERY_PORT = -1;

    private static final int CLOCK = 0;
    private static final int DISK = 1;
    private static final int LOSS = 2;
    private static final int BLOCKED_FROM = 3;
    private static final int CELLS_PER_NODE = BLOCKED_FROM + CLIENTS + 1;
    private static final int SENDERS = LocalCluster.NODES * CELLS_PER_NODE;
    private static final int PORTS = 1 << 16;
    private static final int ID_BITS = 3;

    // After this long, a port that a node sent from may be a client's.
    private static final long SENDER_MEMORY_MS = 2000;

    private final UnsafeBuffer cells;

    /** Maps the faults file in a cluster's directory, creating it if need be. */
    public ActiveFaults(Path clusterDir) {
        try (FileChannel file = FileChannel.open(
                clusterDir.resolve("faults.dat"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
            cells = new UnsafeBuffer(
                    file.map(FileChannel.MapMode.READ_WRITE, 0, (long) (SENDERS + PORTS) * Long.BYTES));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sets how far a node's wall clock is ahead of this machine's. */
    public void setClockOffsetMs(int node, long offsetMs) {
        set(node, CLOCK, offsetMs);
    }

    public long clockOffsetMs(int node) {
        return get(node, CLOCK);
    }

    /** Sets whether a node's fsync calls block. */
    public void setDiskStalled(int node, boolean stalled) {
        set(node, DISK, stalled ? 1 : 0);
    }

    /** Sets the share of datagrams that are lost: those that a node sends, and those that clients send to it. */
    public void setLossPercent(int node, int percent) {
        set(node, LOSS, percent);
    }

    /**
     * Drops the datagrams that a node receives from another node, or from the {@link #CLIENTS}.
     *
     * @param port a port of the receiving node, {@link #EVERY_PORT}, or 0 for none
     */
    public void setBlocked(int node, int sender, int port) {
        set(node, BLOCKED_FROM + sender, port);
    }

    boolean isDiskStalled(int node) {
        return get(node, DISK) != 0;
    }

    int lossPercent(int node) {
        return (int) get(node, LOSS);
    }

    boolean isBlocked(int node, int sender, int port) {
        long blockedPort = get(node, BLOCKED_FROM + sender);
        return blockedPort == EVERY_PORT || blockedPort == port;
    }

    /** Records which node sends from a port. All processes share the loopback address, so only the port tells them apart. */
    void noteSender(int port, int node) {
        cells.putLongVolatile((SENDERS + port) * Long.BYTES, nowMs() << ID_BITS | node);
    }

    int senderAt(int port) {
        long noted = cells.getLongVolatile((SENDERS + port) * Long.BYTES);
        return noted != 0 && nowMs() - (noted >> ID_BITS) < SENDER_MEMORY_MS
                ? (int) (noted & ((1 << ID_BITS) - 1))
                : CLIENTS;
    }

    private long get(int node, int cell) {
        return cells.getLongVolatile((node * CELLS_PER_NODE + cell) * Long.BYTES);
    }

    private void set(int node, int cell, long value) {
        cells.putLongVolatile((node * CELLS_PER_NODE + cell) * Long.BYTES, value);
    }

    private static long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
