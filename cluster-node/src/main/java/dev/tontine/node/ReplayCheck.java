package dev.tontine.node;

import dev.tontine.archive.store.Checkpoints.Checkpoint;
import dev.tontine.engine.Engine;
import dev.tontine.node.config.NodeDirectory;
import dev.tontine.server.ServerException;

/**
 * Checks that a restarted node's replay reproduces its last checkpoint, before the node serves anyone. The hash there
 * covers all earlier events, so it finds damage that checksums miss, such as a frame length that is a few bytes off.
 */
final class ReplayCheck {
    static final ReplayCheck NONE = new ReplayCheck(Checkpoint.START, "");

    private final Checkpoint expected;
    private final String failureMessage;
    private boolean done;

    private ReplayCheck(Checkpoint expected, String failureMessage) {
        this.expected = expected;
        this.failureMessage = failureMessage;
        done = expected.logPosition() == 0;
    }

    static ReplayCheck of(Checkpoint expected, NodeDirectory directory) {
        return new ReplayCheck(
                expected,
                "the log in " + directory.archive() + " does not replay to the events that " + directory.checkpoints()
                        + " has at position " + expected.logPosition() + ", so one of them is damaged; "
                        + directory.reseedAdvice());
    }

    /** Skips the check if the snapshot that the engine was loaded from lies beyond the checkpoint. */
    void onStart(long position) {
        if (position > expected.logPosition()) {
            done = true;
        }
    }

    /** Called once the engine has applied every entry that ends at or before a position. */
    void onApplied(long position, Engine engine) {
        if (!done && position >= expected.logPosition()) {
            done = true;
            if (engine.eventCount() != expected.eventCount() || engine.eventHash() != expected.eventHash()) {
                throw new ServerException(failureMessage);
            }
        }
    }
}
