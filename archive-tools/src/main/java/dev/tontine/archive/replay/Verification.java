package dev.tontine.archive.replay;

import dev.tontine.archive.store.DamageException;
import dev.tontine.archive.store.LogCursor;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.archive.store.Snapshot;
import dev.tontine.engine.Engine;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Checks archives: every checksum, the recorded hashes, each snapshot against a replay, and each log against the others. */
public final class Verification {
    private final Consumer<String> passed;
    private final Consumer<String> failed;
    private final List<NodeArchive> archives = new ArrayList<>();
    private int failures;

    /** Each check's result is reported as a sentence, to {@code passed} or to {@code failed}. */
    public Verification(Consumer<String> passed, Consumer<String> failed) {
        this.passed = passed;
        this.failed = failed;
    }

    /** Verifies some nodes' directories or bundles, and returns the failures. */
    public static List<String> faultsOf(List<Path> paths) {
        List<String> faults = new ArrayList<>();
        Verification verification = new Verification(sentence -> {}, faults::add);
        paths.forEach(path -> verification.add(path, Notes.NONE));
        return faults;
    }

    public int failures() {
        return failures;
    }

    /**
     * Checks an archive, and compares it with those added before.
     *
     * @return the archive, unless it is too damaged to open
     * @throws InputException if the path holds no archive
     */
    public Optional<NodeArchive> add(Path path, Notes notes) {
        NodeArchive archive;
        try {
            archive = NodeArchive.open(path, notes);
        } catch (DamageException e) {
            fail(e.getMessage());
            return Optional.empty();
        }
        archive.seal().ifPresent(seal -> passed.accept(path + ": the SHA-256 chain is whole, with seal " + seal));
        archive.faults().forEach(this::fail);
        if (attempt(() -> replay(archive))) {
            archives.forEach(other -> attempt(() -> compare(other, archive)));
            archives.add(archive);
        }
        return Optional.of(archive);
    }

    private void replay(NodeArchive archive) {
        SnapshotComparison snapshots = new SnapshotComparison(archive);
        Replay.Outcome outcome = Replay.of(archive).run(snapshots);
        snapshots.checkBefore(Long.MAX_VALUE);
        // A purge frees whole segments, so some entries before the snapshot remain.
        LogCursor unreplayed = archive.entriesFrom(archive.startPosition());
        long position = archive.startPosition();
        while (position < outcome.startPosition() && unreplayed.next()) {
            position = unreplayed.position();
        }
        passed.accept(archive.name() + ": every checksum holds from position " + archive.startPosition() + " to "
                + archive.endPosition());
        Engine engine = outcome.exchange().engine();
        outcome.difference()
                .ifPresentOrElse(
                        difference -> fail(archive.name() + ": " + difference),
                        () -> passed.accept(archive.name() + ": the replay matches " + outcome.hashesAgreed()
                                + " recorded hashes, and ends at event " + engine.eventCount() + " with hash "
                                + HexFormat.of().toHexDigits(engine.eventHash())));
    }

    private void compare(NodeArchive one, NodeArchive other) {
        String both = one.name() + " and " + other.name();
        long from = Math.max(one.startPosition(), other.startPosition());

        if (from >= Math.min(one.endPosition(), other.endPosition())) {
            one.notes().note(both + " have no stretch of the log in common");
            return;
        }
        LogCursor left = one.entriesFrom(from);
        LogCursor right = other.entriesFrom(from);
        long shared = from;
        while (left.next() && right.next()) {
            if (!left.isSameEntry(right)) {
                if (shared < Math.min(one.confirmedPosition(), other.confirmedPosition())) {
                    fail(both + " differ in the committed entry that starts at position " + shared);
                    return;
                }
                one.notes()
                        .note(both + " part at position " + shared + ", in a tail that is not known to be committed");
                break;
            }
            shared = left.position();
        }
        passed.accept(both + " hold the same log from position " + from + " to " + shared);
    }

    private boolean attempt(Runnable check) {
        try {
            check.run();
            return true;
        } catch (DamageException e) {
            fail(e.getMessage());
            return false;
        }
    }

    private void fail(@Nullable String sentence) {
        failures++;
        failed.accept(String.valueOf(sentence));
    }

    /** Compares each snapshot with the replayed state at its position. */
    private final class SnapshotComparison implements ReplayListener {
        private final NodeArchive archive;
        private final Deque<Snapshot> waiting;
        private @Nullable Exchange replayed;

        SnapshotComparison(NodeArchive archive) {
            this.archive = archive;
            waiting = new ArrayDeque<>(archive.snapshots());
        }

        @Override
        public void onStart(Exchange exchange) {
            replayed = exchange;
        }

        @Override
        public void onEntry(long position, long timeNs, boolean confirmed) {
            checkBefore(position);
        }

        void checkBefore(long position) {
            while (!waiting.isEmpty() && waiting.element().position() < position) {
                attempt(() -> check(waiting.remove()));
            }
        }

        // Both states are written out afresh, so that a snapshot in an earlier release's format can be compared too.
        private void check(Snapshot snapshot) {
            String name = archive.name() + ": the snapshot at position " + snapshot.position();
            if (fingerprint(Replay.restore(archive, snapshot, ExchangeObserver.NONE))
                    .equals(fingerprint(Objects.requireNonNull(replayed)))) {
                passed.accept(name + " is sound, and holds the replay's state");
            } else {
                fail(name + " differs from the replay's state there");
            }
        }

        /** The engine's state hash, and a checksum that also covers the logins and their reports. */
        private static List<Long> fingerprint(Exchange exchange) {
            CRC32C checksum = new CRC32C();
            long stateHash = exchange.snapshot((part, offset, length) -> {
                byte[] bytes = new byte[length];
                part.getBytes(offset, bytes);
                checksum.update(bytes);
            });
            return List.of(stateHash, checksum.getValue());
        }
    }
}
