package dev.tontine.node.snapshot;

import dev.tontine.archive.store.DamageException;
import dev.tontine.archive.store.LogCursor;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Snapshot;
import dev.tontine.engine.Engine;
import dev.tontine.engine.MessageSink;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.node.state.ExchangeRestorer;
import dev.tontine.node.state.Limits;
import dev.tontine.server.JavaProcess;
import dev.tontine.server.LowPriority;
import dev.tontine.server.ServerLog;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * The process that works out a snapshot from a node's files, which it only reads. It is a process so that neither its
 * work nor its garbage can pause the node.
 */
public final class Rebuild {
    // For less of a log, the optimising compiler takes more time from the node than it saves.
    private static final long WORTH_OPTIMISING_BYTES = 128L << 20;

    private final Exchange exchange;
    private final ConsensusSnapshot sessions;
    private long position;

    private Rebuild(Exchange exchange, ConsensusSnapshot sessions, long position) {
        this.exchange = exchange;
        this.sessions = sessions;
        this.position = position;
    }

    /**
     * Starts one, whose output is a {@link SnapshotPipe}. It ends if its input is closed, as it is when the node dies.
     *
     * @param logBytes about how much of the log it will replay
     */
    static Process start(Path nodeDir, long position, long logBytes) throws IOException {
        List<String> flags = List.of(
                "-Xmx" + Runtime.getRuntime().maxMemory(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=" + (logBytes < WORTH_OPTIMISING_BYTES ? 1 : 4),
                "-XX:+DisplayVMOutputToStderr",
                "-Xlog:disable");
        ProcessBuilder builder = JavaProcess.of(
                        LowPriority.WRAPPER, flags, Rebuild.class, nodeDir.toString(), Long.toString(position))
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        // Options that were meant for the node could name another collector, or a port to listen on.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder.start();
    }

    /** Takes a node's directory and a position in its log. */
    public static void main(String[] args) {
        Thread tether = new Thread(Rebuild::haltWithTheNode, "tether");
        tether.setDaemon(true);
        tether.start();
        LowPriority.assume();
        try {
            write(
                    NodeArchive.open(Path.of(args[0])),
                    Long.parseLong(args[1]),
                    new FileOutputStream(FileDescriptor.out));
        } catch (IOException | RuntimeException e) {
            ServerLog.warn("cannot rebuild the state at log position " + args[1] + ": " + ServerLog.describe(e));
            System.exit(1);
        }
    }

    static void write(NodeArchive archive, long position, OutputStream stream) throws IOException {
        Rebuild rebuild = fromLatestSnapshot(archive, position);
        rebuild.replayTo(archive, position);
        rebuild.writeTo(new SnapshotPipe.Writer(stream));
    }

    private static Rebuild fromLatestSnapshot(NodeArchive archive, long position) {
        List<Snapshot> earlier = archive.snapshots().stream()
                .filter(snapshot -> snapshot.position() < position)
                .toList();
        for (int i = earlier.size() - 1; i >= 0; i--) {
            try {
                return restore(archive, earlier.get(i));
            } catch (DamageException | IllegalStateException e) {
                ServerLog.warn(e.getMessage() + "; doing without the snapshot at log position "
                        + earlier.get(i).position());
            }
        }
        if (archive.startPosition() > 0) {
            throw new DamageException("the start of the log is purged, and no sound snapshot stands for it");
        }
        return new Rebuild(new Exchange(Limits.STANDARD, ExchangeObserver.NONE), new ConsensusSnapshot(), 0);
    }

    private static Rebuild restore(NodeArchive archive, Snapshot snapshot) {
        ExchangeRestorer restorer = new ExchangeRestorer(Limits.STANDARD, ExchangeObserver.NONE);
        ConsensusSnapshot sessions = new ConsensusSnapshot();
        archive.read(snapshot, restorer, (record, offset, length) -> sessions.restore(record, offset));
        return new Rebuild(restorer.finish(), sessions, snapshot.position());
    }

    private void replayTo(NodeArchive archive, long end) {
        LogCursor entries = archive.entriesFrom(position);
        MessageSink toSessions = (entry, offset, length) -> sessions.apply(entry, offset, position);
        while (position < end && entries.next()) {
            position = entries.position();
            entries.copyTo(toSessions);
            entries.applyTo(exchange);
        }
        if (position != end) {
            throw new DamageException("no entry of the log ends there; the nearest is at " + position);
        }
    }

    private void writeTo(SnapshotPipe.Writer out) throws IOException {
        sessions.writeForService(position, out);
        long stateHash = exchange.snapshot(out);
        out.endRecording();
        Engine engine = exchange.engine();
        out.write(new SnapshotPipe.Summary(
                sessions.term(), exchange.timeNs(), engine.eventCount(), engine.eventHash(), stateHash));
        sessions.writeForConsensus(position, out);
        out.endRecording();
    }

    private static void haltWithTheNode() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException nodeHasGone) {
            // It is the same as the end of the input.
        }
        Runtime.getRuntime().halt(1);
    }
}
