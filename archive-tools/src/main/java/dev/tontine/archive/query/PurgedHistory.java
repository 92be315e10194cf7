package dev.tontine.archive.query;

import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Snapshot;
import dev.tontine.input.InputException;

/** Refuses a question about history that a purge has taken, since an answer from what is left would look complete. */
public final class PurgedHistory {
    private PurgedHistory() {}

    /**
     * Returns the moment, if the archive's history reaches back to it. After a purge the history starts at the oldest
     * snapshot, not at the start of the log.
     *
     * @throws InputException if it does not
     */
    public static Moment requireKept(NodeArchive archive, Moment moment) {
        if (archive.startPosition() > 0 && !archive.snapshots().isEmpty()) {
            Snapshot oldest = archive.snapshots().get(0);
            if (!moment.isAfter(oldest.position() - 1, oldest.timeNs())) {
                throw new InputException("the history up to position " + oldest.position() + " ("
                                + Moment.format(oldest.timeNs()) + ") has been purged, and " + moment
                                + " is in it; name each bundle that was exported before a purge with --earlier")
                        .in(archive.name());
            }
        }
        return moment;
    }
}
