package dev.tontine.drills;

import dev.tontine.drills.load.Load;
import dev.tontine.node.config.NodeDirectory;
import java.io.File;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Watches a node's files for its next snapshot, since they show it sooner than the node's status does. */
final class SnapshotFiles {
    private static final long POLL_NS = TimeUnit.MICROSECONDS.toNanos(200);

    private final File archive;
    private final File listOfSnapshots;
    private final long recordingsBefore;
    private final long listBytesBefore;

    SnapshotFiles(NodeDirectory directory) {
        archive = directory.archive().toFile();
        listOfSnapshots = directory.cluster().resolve("recording.log").toFile();
        recordingsBefore = recordings();
        listBytesBefore = listOfSnapshots.length();
    }

    /** Waits until the snapshot's recording has begun. */
    void awaitRecording() {
        long deadlineNs = System.nanoTime() + Load.TIMEOUT.toNanos();
        while (recordings() == recordingsBefore) {
            if (System.nanoTime() - deadlineNs > 0 || Thread.currentThread().isInterrupted()) {
                throw new DrillException("the leader did not begin the snapshot");
            }
            LockSupport.parkNanos(POLL_NS);
        }
    }

    /** Whether the snapshot is in {@code recording.log}, which is its last step. */
    boolean isCompleted() {
        return listOfSnapshots.length() > listBytesBefore;
    }

    // A segment is named for its recording and its first position.
    private long recordings() {
        return Arrays.stream(Objects.requireNonNull(archive.list()))
                .filter(name -> name.endsWith("-0.rec"))
                .count();
    }
}
