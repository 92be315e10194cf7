package dev.tontine.archive.backup;

import dev.tontine.archive.store.Notes;
import dev.tontine.server.ServerException;
import dev.tontine.server.ServerLog;
import io.aeron.cluster.ClusterBackupEventsListener;
import io.aeron.cluster.ClusterMember;
import io.aeron.cluster.RecordingLog;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.ErrorHandler;

/** Reports a running backup's events as notes, and keeps its state for the thread that waits on it. */
final class BackupEvents implements ClusterBackupEventsListener, ErrorHandler {
    private final AtomicLong answers = new AtomicLong();
    private volatile Notes notes;
    private volatile String sourceEndpoint = "";
    private volatile String problem = "";
    private volatile boolean ended;

    BackupEvents(Notes notes) {
        this.notes = notes;
    }

    long answers() {
        return answers.get();
    }

    /** The archive endpoint of the member that is being followed. */
    String sourceEndpoint() {
        return sourceEndpoint;
    }

    /** The last error since the log last advanced. */
    Optional<String> lastProblem() {
        return Optional.of(problem).filter(text -> !text.isEmpty());
    }

    /** Throws if the backup cannot go on, and otherwise returns false, so that it fits into a wait's condition. */
    boolean throwIfEnded() {
        if (ended) {
            throw new ServerException("the backup has stopped: " + problem);
        }
        return false;
    }

    /** Stops reporting, since closing the backup breaks connections and that is no error. */
    void silence() {
        notes = Notes.NONE;
    }

    void onTerminated() {
        ended = true;
    }

    @Override
    public void onBackupQuery() {}

    @Override
    public void onPossibleFailure(Exception failure) {
        onError(failure);
    }

    @Override
    public void onError(Throwable error) {
        String text = ServerLog.describe(error);
        if (ended) {
            return;
        } else if (text.contains("AUTHENTICATION_REJECTED")) {
            problem = "the cluster refused the login; it needs the role backup and its current secret";
            ended = true;
        } else if (!text.equals(problem)) {
            problem = text;
            notes.note("will try again after: " + text);
        }
    }

    @Override
    public void onBackupResponse(ClusterMember[] members, ClusterMember source, List<RecordingLog.Snapshot> wanted) {
        if (!source.archiveEndpoint().equals(sourceEndpoint)) {
            sourceEndpoint = source.archiveEndpoint();
            notes.note("following node " + source.id() + " at " + sourceEndpoint);
        }
        answers.incrementAndGet();
    }

    @Override
    public void onUpdatedRecordingLog(RecordingLog index, List<RecordingLog.Snapshot> retrieved) {
        if (!retrieved.isEmpty()) {
            notes.note("copied the snapshot at position " + retrieved.get(0).logPosition);
        }
    }

    @Override
    public void onLiveLogProgress(long recordingId, long counterId, long position) {
        if (!ended) {
            problem = "";
        }
    }
}
