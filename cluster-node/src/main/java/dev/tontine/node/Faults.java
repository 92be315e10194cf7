package dev.tontine.node;

import dev.tontine.node.state.UnknownRulesException;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.ServerException;
import dev.tontine.server.ServerLog;
import io.aeron.cluster.client.ClusterException;
import io.aeron.exceptions.AeronException;
import java.net.BindException;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.AgentTerminationException;

/**
 * Logs the errors that Aeron and the service report, and halts the process when a component can no longer work. A node
 * that outlived its service would remain leader, and no election would come.
 */
public final class Faults implements ErrorHandler {
    /** The exit status of a node that halted itself. */
    static final int HALTED = 3;

    private static final long REPEAT_NS = TimeUnit.SECONDS.toNanos(10);
    private static final int MAX_RECENT = 50;

    private final StatusBoard board;
    private final Set<String> recent = new HashSet<>();
    private long recentSinceNs = System.nanoTime();
    private volatile String startAdvice = "";
    private volatile String lastError = "";
    private volatile boolean stopping;

    enum Severity {
        WARNING,
        /** Trouble with one of Aeron's streams, such as a client that cannot be reached. The state is intact. */
        STREAM_ERROR,
        /** Fatal on the service's thread, where it may leave an entry half applied, and logged on any other. */
        ERROR,
        FATAL
    }

    Faults(StatusBoard board) {
        this.board = board;
    }

    /** Called as the node shuts down, after which errors from closing components are ignored. */
    void expectStop() {
        stopping = true;
    }

    @Override
    public synchronized void onError(Throwable error) {
        if (stopping) {
            return;
        }
        board.add(Gauge.ERRORS, 1);
        String text = ServerLog.describe(error);
        lastError = text;
        if (severityOf(error) == Severity.FATAL) {
            halt(text);
        } else if (isFirstOccurrence(text)) {
            // An error that is not Aeron's own is a bug, so log where it was thrown.
            boolean placed = !(error instanceof AeronException) && error.getStackTrace().length > 0;
            ServerLog.warn(placed ? text + " at " + error.getStackTrace()[0] : text);
        }
    }

    /** Names the snapshot that the node is about to load, in case that fails. */
    void expectToLoad(List<String> snapshotFiles) {
        if (!snapshotFiles.isEmpty()) {
            startAdvice = "; if the snapshot in " + String.join(" and ", snapshotFiles)
                    + " is damaged, move those files away, and the node will start from an earlier one";
        }
    }

    /**
     * Handles an error on the service's thread. Aeron would go on to the next entry, with this one half applied.
     *
     * @param position the end of the entry that was being applied, or empty if the service has not started
     */
    void onServiceError(Throwable error, OptionalLong position) {
        Severity severity = severityOf(error);
        if (position.isEmpty() && severity != Severity.WARNING) {
            halt("the service cannot start: " + ServerLog.describe(error) + startAdvice);
        } else if (error instanceof UnknownRulesException) {
            exit("at log position " + position.orElse(0) + " " + error.getMessage());
        } else if (severity != Severity.ERROR && !(error instanceof Error)) {
            onError(error);
        } else if (!stopping || !(error instanceof AeronException || error instanceof InterruptedException)) {
            // A stop can cause an AeronException or an interrupt. Any other error means that the entry has failed.
            String place = error.getStackTrace().length > 0 ? " at " + error.getStackTrace()[0] : "";
            exit("the entry at log position " + position.orElse(0) + " has failed: " + ServerLog.describe(error) + place
                    + "; if every node stops there, see 'An entry that stops every node' in docs/runbook.md");
        }
    }

    /** Halts because a component failed to start, giving the last reported error as the cause. */
    public void haltOnFailedStart(String part) {
        halt(part + " cannot start: " + lastError + startAdvice);
    }

    /** Aeron logs an error in a mapped file before it reports it, which on a full disk kills the thread instead. */
    void onThreadDeath(Thread thread, Throwable error) {
        String hint = error instanceof InternalError ? "; is the disk or the shared memory full?" : "";
        halt("the thread " + thread.getName() + " has died: " + ServerLog.describe(error) + hint);
    }

    /** Ends the process at once, unless it is already stopping. */
    public void halt(String cause) {
        if (!stopping) {
            exit(cause);
        }
    }

    private static void exit(String cause) {
        ServerLog.fatal(cause);
        Runtime.getRuntime().halt(HALTED);
    }

    /** Keeps a fault that recurs many times a second from filling the log. */
    private boolean isFirstOccurrence(String text) {
        if (System.nanoTime() - recentSinceNs >= REPEAT_NS) {
            recent.clear();
            recentSinceNs = System.nanoTime();
        }
        return recent.size() < MAX_RECENT && recent.add(text);
    }

    static Severity severityOf(Throwable error) {
        AeronException.Category category = error instanceof AeronException aeron ? aeron.category() : null;
        // If the log's image closes while the service is behind, Aeron waits for ever for a service that cannot rejoin,
        // and only a restart replays the gap. FollowerLogEndpoint removes the one known cause.
        boolean gapInLog = error instanceof ClusterException
                && String.valueOf(error.getMessage()).contains("must be contiguous");
        if (gapInLog
                || category == AeronException.Category.FATAL
                || error instanceof Error
                || error instanceof ServerException
                || error instanceof AgentTerminationException
                || error.getCause() instanceof BindException) {
            return Severity.FATAL;
        } else if (category == AeronException.Category.WARN) {
            return Severity.WARNING;
        }
        return category == null || error instanceof ClusterException ? Severity.ERROR : Severity.STREAM_ERROR;
    }
}
