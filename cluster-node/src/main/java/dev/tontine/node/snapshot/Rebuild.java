package dev.tontine.node.snapshot;

import dev.tontine.archive.store.DamageException;
import dev.tontine.archive.store.LogCursor;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.ReplayOrigin;
import dev.tontine.engine.Engine;
import dev.tontine.engine.MessageSink;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.server.Daemons;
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
 * A child process that builds a snapshot from a node's files, which it only reads. It is a separate process so that
 * neither its work nor its garbage collection can pause the node.
 */
public final class Rebuild {
    // For a shorter replay, the optimising compiler takes more time from the node than it saves.
    private static final long WORTH_OPTIMISING_BYTES = 128L << 20;

    private final Exchange exchange;
    private final ConsensusSnapshot consensus = new ConsensusSnapshot();
    private long position;

    private Rebuild(ReplayOrigin origin) {
        exchange = origin.exchange();
        position = origin.position();
        origin.aeronRecords().forEach(record -> consensus.restore(record, 0));
    }

    /**
     * Starts the process, whose output is a {@link SnapshotPipe}. It exits when its input closes, as when the node dies.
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

    /** The arguments are a node's directory and a position in its log. */
    public static void main(String[] args) {
        Daemons.start("tether", Rebuild::haltWithTheNode);
        LowPriority.assume();
        try {
            NodeArchive archive = NodeArchive.open(Path.of(args[0]), ServerLog::warn);
            write(archive, Long.parseLong(args[1]), new FileOutputStream(FileDescriptor.out));
        } catch (IOException | RuntimeException e) {
            ServerLog.warn("cannot rebuild the state at log position " + args[1] + ": " + ServerLog.describe(e));
            System.exit(1);
        }
    }

    static void write(NodeArchive archive, long position, OutputStream stream) throws IOException {
        Rebuild rebuild = new Rebuild(
                ReplayOrigin.latest(archive, ExchangeObserver.NONE, (snapshot, timeNs) -> snapshot < position)
                        .orElseThrow(() -> new DamageException(
                                "the start of the log is purged, and no sound snapshot stands for it")));
        rebuild.replayTo(archive, position);
        rebuild.writeTo(new SnapshotPipe.Writer(stream));
    }

    private void replayTo(NodeArchive archive, long end) {
        LogCursor entries = archive.entriesFrom(position);
        MessageSink toConsensus = (entry, offset, length) -> consensus.apply(entry, offset, position);
        while (position < end && entries.next()) {
            position = entries.position();
            entries.copyTo(toConsensus);
            entries.applyTo(exchange);
        }
        if (position != end) {
            throw new DamageException("no entry of the log ends there; the nearest is at " + position);
        }
    }

    private void writeTo(SnapshotPipe.Writer out) throws IOException {
        consensus.writeForService(position, out);
        long stateHash = exchange.snapshot(out);
        out.endRecording();
        Engine engine = exchange.engine();
        out.write(new SnapshotPipe.Summary(
                consensus.term(), exchange.timeNs(), engine.eventCount(), engine.eventHash(), stateHash));
        consensus.writeForConsensus(position, out);
        out.endRecording();
    }

    private static void haltWithTheNode() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException nodeHasGone) {
            // An error means the same as the end of the input.
        }
        Runtime.getRuntime().halt(1);
    }
}
