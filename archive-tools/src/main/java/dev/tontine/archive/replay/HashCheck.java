package dev.tontine.archive.replay;

import dev.tontine.archive.store.CheckpointCursor;
import dev.tontine.archive.store.Checkpoints.Checkpoint;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.engine.Engine;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares a replay with the event hashes that the live node recorded, up to the first that differs. */
final class HashCheck {
    private final CheckpointCursor checkpoints;
    private @Nullable Checkpoint next;
    private long duePosition;
    private long agreedPosition;
    private long agreed;
    private Optional<String> difference = Optional.empty();

    HashCheck(NodeArchive archive, long from) {
        checkpoints = archive.checkpoints();
        agreedPosition = from;
        do {
            advance();
        } while (duePosition < from);
    }

    /** Checks the checkpoints before a position. The engine must have applied every entry that ends before that position. */
    void checkBefore(long position, Engine engine) {
        while (duePosition < position) {
            Checkpoint recorded = Objects.requireNonNull(next);
            if (recorded.eventCount() == engine.eventCount() && recorded.eventHash() == engine.eventHash()) {
                agreed++;
                agreedPosition = recorded.logPosition();
                advance();
            } else {
                difference = Optional.of(describe(recorded, engine));
                duePosition = Long.MAX_VALUE;
            }
        }
    }

    long agreed() {
        return agreed;
    }

    Optional<String> difference() {
        return difference;
    }

    private void advance() {
        next = checkpoints.next();
        duePosition = next == null ? Long.MAX_VALUE : next.logPosition();
    }

    private String describe(Checkpoint recorded, Engine engine) {
        return "the replay first differs from the live node between positions " + agreedPosition + " and "
                + recorded.logPosition() + " (" + Moment.format(recorded.timeNs()) + "): the node had "
                + recorded.eventCount() + " events with hash " + HexFormat.of().toHexDigits(recorded.eventHash())
                + ", and the replay has " + engine.eventCount() + " with hash "
                + HexFormat.of().toHexDigits(engine.eventHash());
    }
}
