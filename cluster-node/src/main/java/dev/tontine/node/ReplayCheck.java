package dev.tontine.node;

import dev.tontine.archive.store.Checkpoints.Checkpoint;
import dev.tontine.engine.Engine;
import dev.tontine.node.config.NodeDirectory;
import dev.tontine.server.ServerException;

/**
 * Holds a restarted node to the last checkpoint that it recorded, before it can serve anyone. The hash there covers all
 * earlier events, so it finds what no checksum does, such as a frame's length that is a few bytes off.
 */
final class ReplayCheck {
    static final ReplayCheck NONE = new ReplayCheck(Checkpoint.START, "");

    private final Checkpoint expected;
    private final String complaint;
    private boolean done;

    private ReplayCheck(Checkpoint expected, String complaint) {
        this.expected = expected;
        this.complaint = complaint;
        done = expected.logPosition() == 0;
    }

    static ReplayCheck of(Checkpoint expected, NodeDirectory directory) {
        return new ReplayCheck(
                expected,
                "the log in " + directory.archive() + " does not replay to the events that " + directory.checkpoints()
                        + " has at position " + expected.logPosition() + ", so one of them is damaged; "
                        + directory.howToSeed());
    }

    /** The engine was loaded from a snapshot at a position, which may be beyond the checkpoint. */
    void onStart(long position) {
        if (position > expected.logPosition()) {
            done = true;
        }
    }

    /** The engine has applied every entry that ends by a position. */
    void onApplied(long position, Engine engine) {
        if (!done && position >= expected.logPosition()) {
            done = true;
            if (engine.eventCount() != expected.eventCount() || engine.eventHash() != expected.eventHash()) {
                throw new ServerException(complaint);
            }
        }
    }
}
