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
 * Logs what Aeron and the service report, and halts the process when a part of it can no longer work. A node that lived
 * on without its service would hold its place as leader, and no election would come.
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

    Faults(StatusBoard board) {
        this.board = board;
    }

    /** From now on, parts are meant to stop. */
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
        if (isFatal(error)) {
            halt(text);
        } else if (isNews(text)) {
            // Anything but Aeron's own reports is a bug, and its place is worth knowing.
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
     * Takes an error on the service's thread. Aeron would go on to the next entry, with this one half applied.
     *
     * @param position the end of the entry that it was applying, or empty if it has not started
     */
    void onServiceError(Throwable error, OptionalLong position) {
        if (position.isEmpty() && !isWarning(error)) {
            halt("the service cannot start: " + ServerLog.describe(error) + startAdvice);
        } else if (error instanceof UnknownRulesException) {
            exit("at log position " + position.orElse(0) + " " + error.getMessage());
        } else if (error instanceof ServerException || hasLostItsPlaceInTheLog(error) || !isFatalToService(error)) {
            onError(error);
        } else if (!stopping || !isOfAeronsClosing(error)) {
            String place = error.getStackTrace().length > 0 ? " at " + error.getStackTrace()[0] : "";
            exit("the entry at log position " + position.orElse(0) + " has failed: " + ServerLog.describe(error) + place
                    + "; if every node stops there, see 'An entry that stops every node' in docs/runbook.md");
        }
    }

    /** A part has given up as it started, after the error that it last reported. */
    public void haltInStart(String part) {
        halt(part + " cannot start: " + lastError + startAdvice);
    }

    /** Aeron logs an error in a mapped file before it reports it, which on a full disk kills the thread instead. */
    void onThreadDeath(Thread thread, Throwable error) {
        String hint = error instanceof InternalError ? "; is the disk or the shared memory full?" : "";
        halt("the thread " + thread.getName() + " has died: " + ServerLog.describe(error) + hint);
    }

    /** Ends the process at once, unless it is stopping anyway. */
    public void halt(String cause) {
        if (!stopping) {
            exit(cause);
        }
    }

    private static void exit(String cause) {
        ServerLog.fatal(cause);
        Runtime.getRuntime().halt(HALTED);
    }

    private static boolean isOfAeronsClosing(Throwable error) {
        return error instanceof AeronException
                || error instanceof AgentTerminationException
                || error instanceof InterruptedException;
    }

    /** Keeps a fault that recurs many times a second from filling the log. */
    private boolean isNews(String text) {
        if (System.nanoTime() - recentSinceNs >= REPEAT_NS) {
            recent.clear();
            recentSinceNs = System.nanoTime();
        }
        return recent.size() < MAX_RECENT && recent.add(text);
    }

    static boolean isFatal(Throwable error) {
        return error instanceof Error
                || error instanceof ServerException
                || hasLostItsPlaceInTheLog(error)
                || error instanceof AgentTerminationException
                || error.getCause() instanceof BindException
                || (error instanceof AeronException aeron && aeron.category() == AeronException.Category.FATAL);
    }

    /** Only what Aeron reports of its streams, such as a client that cannot be reached, leaves the state whole. */
    static boolean isFatalToService(Throwable error) {
        boolean ofAStream = error instanceof AeronException && !(error instanceof ClusterException);
        return !ofAStream && !isWarning(error);
    }

    private static boolean isWarning(Throwable error) {
        return error instanceof AeronException aeron && aeron.category() == AeronException.Category.WARN;
    }

    /**
     * If the log's stream closes while the service is behind, Aeron waits for ever for a service that cannot join, and
     * only a restart replays the gap. {@link FollowerLogEndpoint} removes the one known cause.
     */
    private static boolean hasLostItsPlaceInTheLog(Throwable error) {
        return error instanceof ClusterException
                && String.valueOf(error.getMessage()).contains("must be contiguous");
    }
}
