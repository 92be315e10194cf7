package dev.tontine.node;

import dev.tontine.node.support.NodeLog;
import io.aeron.cluster.client.ClusterException;
import io.aeron.exceptions.AeronException;
import java.net.BindException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.AgentTerminationException;

/**
 * Logs what Aeron and the service report, and halts the process when a part of it can no longer work. A node that lived
 * on without its service would hold its place as leader, and no election would come.
 */
final class Faults implements ErrorHandler {
    /** The exit status of a node that halted itself. */
    static final int HALTED = 3;

    private static final long REPEAT_NS = TimeUnit.SECONDS.toNanos(10);
    private static final int MAX_RECENT = 50;

    private final StatusBoard board;
    private final Set<String> recent = new HashSet<>();
    private long recentSinceNs = System.nanoTime();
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
        board.countError();
        String text = NodeLog.describe(error);
        if (isFatal(error)) {
            halt(text);
        } else if (isNews(text)) {
            // Anything but Aeron's own reports is a bug, and its place is worth knowing.
            boolean placed = !(error instanceof AeronException) && error.getStackTrace().length > 0;
            NodeLog.warn(placed ? text + " at " + error.getStackTrace()[0] : text);
        }
    }

    /** Aeron logs an error in a mapped file before it reports it, which on a full disk kills the thread instead. */
    void onThreadDeath(Thread thread, Throwable error) {
        String hint = error instanceof InternalError ? "; is the disk or the shared memory full?" : "";
        halt("the thread " + thread.getName() + " has died: " + NodeLog.describe(error) + hint);
    }

    void halt(String cause) {
        if (!stopping) {
            NodeLog.fatal(cause);
            Runtime.getRuntime().halt(HALTED);
        }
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
                || hasLostItsPlaceInTheLog(error)
                || error instanceof AgentTerminationException
                || error.getCause() instanceof BindException
                || (error instanceof AeronException aeron && aeron.category() == AeronException.Category.FATAL);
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
