package dev.tontine.node;

import dev.tontine.archive.store.Checkpoints;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.ServerLog;
import dev.tontine.transport.Values;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A node's housekeeping, off the engine's thread: clock and disk checks, role logging, checkpoints and periodic snapshots. */
final class Monitor implements AutoCloseable {
    private static final long CHECKPOINT_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long NOTABLE_CLOCK_OFFSET_NS = TimeUnit.MILLISECONDS.toNanos(100);

    // A write that hits a full disk leaves a torn log, and equal disks would tear all three nodes' logs at once.
    private static final long DISK_RESERVE_MB = 64;

    private final NodeConfig config;
    private final StatusBoard board;
    private final Faults faults;
    private final VenueClock clock;
    private final Checkpoints checkpoints;
    private NodeRole role = NodeRole.STARTING;
    private boolean diskStalled;
    private boolean clockOff;
    private long checkpointNs = System.nanoTime();
    private long snapshotNs = System.nanoTime();
    private long snapshots;
    private long snapshotEvents;
    private boolean closed;

    Monitor(NodeConfig config, StatusBoard board, Faults faults, VenueClock clock) throws IOException {
        this.config = config;
        this.board = board;
        this.faults = faults;
        this.clock = clock;
        this.checkpoints = Checkpoints.openToAppend(config.directory().checkpoints());
    }

    synchronized void tick() {
        if (closed) {
            return;
        }
        long nowNs = System.nanoTime();
        watchClock();
        watchDisk(nowNs);
        if (role != board.role()) {
            role = board.role();
            ServerLog.info("node " + config.id() + " is " + Values.word(role) + " in term " + board.get(Gauge.TERM)
                    + " at log position " + board.get(Gauge.COMMIT_POSITION));
        }
        if (nowNs - checkpointNs >= CHECKPOINT_INTERVAL_NS) {
            checkpointNs = nowNs;
            checkpoint();
            requireDiskReserve();
        }
        askForSnapshotIfDue(nowNs);
    }

    /** Writes a last checkpoint, at the position where the service stopped. */
    @Override
    public synchronized void close() throws IOException {
        closed = true;
        checkpoint();
        checkpoints.close();
    }

    private void watchClock() {
        long offsetNs = clock.correct();
        board.set(Gauge.CLOCK_OFFSET_NS, offsetNs);
        boolean off = Math.abs(offsetNs) >= NOTABLE_CLOCK_OFFSET_NS;
        if (off && !clockOff) {
            ServerLog.warn("the wall clock has stepped by " + TimeUnit.NANOSECONDS.toMillis(-offsetNs)
                    + " ms, which this node will take "
                    + TimeUnit.NANOSECONDS.toSeconds(Math.abs(offsetNs)) * VenueClock.SLEW_DIVISOR + " s to make up");
        }
        clockOff = off;
    }

    private void watchDisk(long nowNs) {
        boolean stalled = board.diskWaitNs(nowNs) >= config.diskTimeoutNs();
        if (stalled && !diskStalled) {
            board.add(Gauge.DISK_STALLS, 1);
            ServerLog.warn("the disk of " + config.dir() + " has stalled");
        } else if (diskStalled && !stalled) {
            ServerLog.info("the disk of " + config.dir() + " works again");
        }
        diskStalled = stalled;
    }

    // Only confirmed positions are saved: a restarted node replays its log's tail before knowing that it is committed.
    private void checkpoint() {
        Optional<Checkpoints.Checkpoint> progress = board.progress();
        try {
            if (progress.isPresent() && progress.get().logPosition() <= board.get(Gauge.CONFIRMED_POSITION)) {
                checkpoints.append(progress.get());
            }
        } catch (IOException e) {
            faults.onError(e);
        }
    }

    private void requireDiskReserve() {
        if (config.dir().toFile().getUsableSpace() >> 20 < DISK_RESERVE_MB) {
            faults.halt("the disk of " + config.dir() + " is full: less than " + DISK_RESERVE_MB + " MB is left");
        }
    }

    private void askForSnapshotIfDue(long nowNs) {
        if (snapshots != board.get(Gauge.SNAPSHOTS)) {
            snapshots = board.get(Gauge.SNAPSHOTS);
            snapshotNs = nowNs;
            snapshotEvents = board.get(Gauge.MARKED_EVENT_COUNT);
        }
        if (role == NodeRole.LEADER
                && !config.snapshotInterval().isZero()
                && nowNs - snapshotNs >= TimeUnit.NANOSECONDS.convert(config.snapshotInterval())
                && board.get(Gauge.SNAPSHOT_UNDER_WAY) == 0
                && board.get(Gauge.EVENT_COUNT) != snapshotEvents) {
            board.set(Gauge.SNAPSHOT_WANTED, 1);
            snapshotNs = nowNs;
        }
    }
}
