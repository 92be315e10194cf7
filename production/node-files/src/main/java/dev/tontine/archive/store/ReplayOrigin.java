package dev.tontine.archive.store;

import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.node.state.ExchangeRestorer;
import dev.tontine.node.state.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The state from which a replay of the log starts: a loaded snapshot, or a new venue at position 0.
 *
 * @param aeronRecords Aeron's own records in the snapshot
 */
public record ReplayOrigin(long position, Exchange exchange, List<DirectBuffer> aeronRecords) {
    /**
     * The latest undamaged snapshot that is early enough, or else a new venue, unless the log's start has been purged.
     *
     * @param isEarlyEnough tests a snapshot's position and time
     */
    public static Optional<ReplayOrigin> latest(
            NodeArchive archive, ExchangeObserver observer, BiPredicate<Long, Long> isEarlyEnough) {
        List<Snapshot> snapshots = archive.snapshots();
        for (int i = snapshots.size() - 1; i >= 0; i--) {
            // Test the loaded state's time too: it is later than the snapshot's if a new leader's clock was behind.
            Optional<ReplayOrigin> origin = Optional.of(snapshots.get(i))
                    .filter(snapshot -> isEarlyEnough.test(snapshot.position(), snapshot.timeNs()))
                    .flatMap(snapshot -> tryLoad(archive, snapshot, observer))
                    .filter(loaded -> isEarlyEnough.test(loaded.position, loaded.exchange.timeNs()));
            if (origin.isPresent()) {
                return origin;
            }
        }
        return archive.startPosition() > 0
                ? Optional.empty()
                : Optional.of(new ReplayOrigin(0, new Exchange(Limits.STANDARD, observer), List.of()));
    }

    /** Loads a snapshot, or reports to the archive's notes that it is damaged. */
    public static Optional<ReplayOrigin> tryLoad(NodeArchive archive, Snapshot snapshot, ExchangeObserver observer) {
        try {
            return Optional.of(load(archive, snapshot, observer));
        } catch (DamageException e) {
            archive.notes().note(e.getMessage() + "; doing without this snapshot");
            return Optional.empty();
        }
    }

    /** Loads a snapshot, or throws a {@link DamageException}. */
    public static ReplayOrigin load(NodeArchive archive, Snapshot snapshot, ExchangeObserver observer) {
        ExchangeRestorer restorer = new ExchangeRestorer(Limits.STANDARD, observer);
        List<DirectBuffer> aeronRecords = new ArrayList<>();
        try {
            archive.read(snapshot, restorer, (record, offset, length) -> {
                byte[] copy = new byte[length];
                record.getBytes(offset, copy);
                aeronRecords.add(new UnsafeBuffer(copy));
            });
            return new ReplayOrigin(snapshot.position(), restorer.finish(), aeronRecords);
        } catch (IllegalStateException e) {
            throw new DamageException(
                    archive.name() + ", snapshot at position " + snapshot.position() + ": " + e.getMessage());
        }
    }
}
