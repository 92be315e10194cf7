package dev.tontine.node.status;

import dev.tontine.archive.store.Checkpoints;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.schema.RejectReason;
import dev.tontine.server.ServerException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.UnsafeBuffer;

/** A running node's gauges, in shared memory, where any thread or process can read them without disturbing it. */
public final class StatusBoard {
    private static final int REJECT_REASONS = 256;
    private static final int GAUGES = 64;
    private static final int LENGTH = (GAUGES + REJECT_REASONS) * Long.BYTES;
    private static final int READ_ATTEMPTS = 1000;
    private static final List<NodeRole> ROLES = List.of(NodeRole.values());

    private final UnsafeBuffer cells;

    private StatusBoard(ByteBuffer memory) {
        cells = new UnsafeBuffer(memory);
    }

    /** A node's board, if the file exists. The values are stale unless the node's directory is in use. */
    public static Optional<StatusBoard> of(NodeConfig config) {
        try (FileChannel file = FileChannel.open(file(config), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            if (file.size() < LENGTH) {
                return Optional.empty();
            }
            return Optional.of(new StatusBoard(file.map(FileChannel.MapMode.READ_WRITE, 0, LENGTH)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new ServerException("cannot read the status of node " + config.id(), e);
        }
    }

    public static StatusBoard create(NodeConfig config) throws IOException {
        Files.write(file(config), new byte[LENGTH]);
        return of(config).orElseThrow();
    }

    public long get(Gauge gauge) {
        return cells.getLongVolatile(offsetOf(gauge));
    }

    /** Each gauge has a single writer, except {@link Gauge#STATE_HASH_WANTED} and {@link Gauge#SNAPSHOT_WANTED}. */
    public void set(Gauge gauge, long value) {
        cells.putLongRelease(offsetOf(gauge), value);
    }

    /** Writes a gauge only if it has changed, so that a busy thread does not invalidate its readers' caches. */
    public void update(Gauge gauge, long value) {
        if (get(gauge) != value) {
            set(gauge, value);
        }
    }

    /** Adds to a count. Any thread may call it. */
    public void add(Gauge gauge, long amount) {
        cells.getAndAddLong(offsetOf(gauge), amount);
    }

    /** The time since the node's last heartbeat. {@code nowNs} is from {@link System#nanoTime}. */
    public long silenceMs(long nowNs) {
        return TimeUnit.NANOSECONDS.toMillis(nowNs - get(Gauge.HEARTBEAT_NS));
    }

    /** How long the log's recorder has been waiting for the disk. {@code nowNs} is from {@link System#nanoTime}. */
    public long diskWaitNs(long nowNs) {
        long turnNs = get(Gauge.RECORDER_HEARTBEAT_NS);
        return turnNs == 0 ? 0 : Math.max(0, nowNs - turnNs);
    }

    /** Posts the snapshot that a restart would start from. */
    public void postSnapshot(long logPosition, long timeNs, long stateHash) {
        set(Gauge.SNAPSHOT_TIME_NS, timeNs);
        set(Gauge.SNAPSHOT_HASH, stateHash);
        set(Gauge.SNAPSHOT_POSITION, logPosition);
    }

    public NodeRole role() {
        return ROLES.get((int) get(Gauge.ROLE));
    }

    public long rejects(RejectReason reason) {
        return cells.getLongVolatile(offsetOf(reason.value()));
    }

    /** The applied position with its event count and hash, or empty if the node stopped while posting them. */
    public Optional<Checkpoints.Checkpoint> progress() {
        for (int attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
            long version = get(Gauge.PROGRESS_VERSION);
            Checkpoints.Checkpoint progress = new Checkpoints.Checkpoint(
                    get(Gauge.APPLIED_POSITION),
                    get(Gauge.APPLIED_TIME_NS),
                    get(Gauge.EVENT_COUNT),
                    get(Gauge.EVENT_HASH));
            if (version % 2 == 0 && version == get(Gauge.PROGRESS_VERSION)) {
                return Optional.of(progress);
            }
            LockSupport.parkNanos(1);
        }
        return Optional.empty();
    }

    public void postProgress(long logPosition, long timeNs, long eventCount, long eventHash) {
        long version = get(Gauge.PROGRESS_VERSION);
        set(Gauge.PROGRESS_VERSION, version + 1);
        set(Gauge.APPLIED_POSITION, logPosition);
        set(Gauge.APPLIED_TIME_NS, timeNs);
        set(Gauge.EVENT_COUNT, eventCount);
        set(Gauge.EVENT_HASH, eventHash);
        set(Gauge.PROGRESS_VERSION, version + 2);
    }

    public void countReject(short reasonCode) {
        cells.putLongRelease(offsetOf(reasonCode), cells.getLong(offsetOf(reasonCode)) + 1);
    }

    public void beat() {
        set(Gauge.HEARTBEAT_NS, System.nanoTime());
        set(Gauge.HEARTBEAT_MS, System.currentTimeMillis());
    }

    @SuppressWarnings("EnumOrdinal") // The board lasts only as long as its node, and gauges are only ever added last.
    private static int offsetOf(Gauge gauge) {
        return gauge.ordinal() * Long.BYTES;
    }

    private static int offsetOf(short reasonCode) {
        return (GAUGES + reasonCode) * Long.BYTES;
    }

    private static Path file(NodeConfig config) {
        return config.runtimeDir().resolve("status.dat");
    }
}
