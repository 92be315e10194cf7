package dev.tontine.archive.replay;

import dev.tontine.archive.store.DamageException;
import dev.tontine.archive.store.LogCursor;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.ReplayOrigin;
import dev.tontine.archive.store.Snapshot;
import dev.tontine.input.InputException;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;
import java.util.Optional;

/**
 * Runs a node's log through a new exchange, checking the hashes that the live node recorded.
 *
 * <pre>{@code
 * Replay.Outcome outcome = Replay.of(NodeArchive.open(nodeDir)).run(listener);
 * }</pre>
 *
 * @param from the first entry that the listener sees. The replay starts from the latest snapshot before it
 * @param to the last entry that is applied
 */
public record Replay(NodeArchive archive, Moment from, Moment to) {
    private static final long PROGRESS_BYTES = 1 << 20;

    /**
     * Where a replay ended.
     *
     * @param startPosition 0, or the position of the snapshot that the replay began from
     * @param position the end of the last entry applied
     * @param exchange the state there, with the engine's hashes
     * @param hashesAgreed how many of the live node's hashes the replay matched
     * @param difference the first mismatch, if there was one
     */
    public record Outcome(
            long startPosition, long position, Exchange exchange, long hashesAgreed, Optional<String> difference) {}

    /** A replay of all the history that an archive holds: from the first event, unless a purge has taken that. */
    public static Replay of(NodeArchive archive) {
        return new Replay(archive, Moment.START, Moment.END);
    }

    /**
     * A replay from the venue's first event up to a moment.
     *
     * @throws InputException if the start of the log has been purged
     */
    public static Replay fromFirstEvent(NodeArchive archive, Moment to) {
        if (archive.startPosition() > 0) {
            throw new InputException(
                            "this needs the whole history, and the log below position " + archive.startPosition()
                                    + " has been purged; name each bundle that was exported before a purge with --earlier")
                    .in(archive.name());
        }
        return new Replay(archive, Moment.START, to);
    }

    /**
     * Loads a snapshot.
     *
     * @throws DamageException if the snapshot is damaged
     */
    public static Exchange restore(NodeArchive archive, Snapshot snapshot, ExchangeObserver observer) {
        return ReplayOrigin.load(archive, snapshot, observer).exchange();
    }

    /**
     * Runs the replay.
     *
     * @throws DamageException at the first damaged or missing entry, after applying all the entries before it
     */
    public Outcome run(ReplayListener listener) {
        ReplayObserver observer = new ReplayObserver();
        ReplayOrigin origin =
                ReplayOrigin.latest(archive, observer, this::isEarlyEnough).orElseGet(() -> afterPurge(observer));
        Exchange exchange = origin.exchange();
        HashCheck hashes = new HashCheck(archive, origin.position());
        long confirmedPosition = archive.confirmedPosition();
        long position = origin.position();
        listener.onStart(exchange);
        for (LogCursor entries = archive.entriesFrom(position); position != to.value() && entries.next(); ) {
            long timeNs = Math.max(exchange.timeNs(), entries.timeNs());
            if (to.isBefore(entries.position(), timeNs)) {
                break;
            }
            if (entries.position() / PROGRESS_BYTES != position / PROGRESS_BYTES) {
                archive.notes().progress(position - origin.position(), archive.endPosition() - origin.position());
            }
            position = entries.position();
            hashes.checkBefore(position, exchange.engine());
            if (!from.isAfter(position, timeNs)) {
                observer.passTo(listener);
                listener.onEntry(position, timeNs, position <= confirmedPosition);
            }
            entries.applyTo(exchange);
            observer.endStep();
        }
        hashes.checkBefore(position + 1, exchange.engine());
        observer.passTo(listener);
        return new Outcome(origin.position(), position, exchange, hashes.agreed(), hashes.difference());
    }

    private boolean isEarlyEnough(long snapshotPosition, long timeNs) {
        return from.isAfter(snapshotPosition - 1, timeNs);
    }

    /** The earliest state that a purge has left, for when none is early enough. */
    private ReplayOrigin afterPurge(ReplayObserver observer) {
        for (Snapshot snapshot : archive.snapshots()) {
            Optional<ReplayOrigin> origin = isEarlyEnough(snapshot.position(), snapshot.timeNs())
                    ? Optional.empty()
                    : ReplayOrigin.tryLoad(archive, snapshot, observer);
            if (origin.isPresent()) {
                String start = "its history starts from the snapshot at position " + snapshot.position() + " ("
                        + Moment.format(snapshot.timeNs()) + "), as the log before has been purged";
                if (to.isBefore(snapshot.position(), origin.get().exchange().timeNs())) {
                    throw new InputException(start + "; for " + to + ", read the bundle exported then")
                            .in(archive.name());
                }
                archive.notes().note(archive.name() + ": " + start);
                return origin.get();
            }
        }
        throw new DamageException(archive.name() + ": the log starts at position " + archive.startPosition()
                + ", and no sound snapshot gives a state to start from");
    }
}
