package dev.tontine.archive.replay;

import dev.tontine.archive.store.DamageException;
import dev.tontine.archive.store.LogCursor;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Snapshot;
import dev.tontine.input.InputException;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.node.state.ExchangeRestorer;
import dev.tontine.node.state.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Runs a node's log through a new exchange, checking the hashes that the live node recorded.
 *
 * <pre>{@code
 * Replay.Outcome outcome = Replay.of(NodeArchive.open(nodeDir)).run(listener);
 * }</pre>
 *
 * @param from the first entry that the listener is told of. A snapshot before it spares replaying the rest
 * @param to the last entry that is applied
 */
public record Replay(NodeArchive archive, Moment from, Moment to) {
    private static final long PROGRESS_BYTES = 1 << 20;

    /**
     * Where a replay ended.
     *
     * @param startPosition 0, or the position of the snapshot that it began from
     * @param position the end of the last entry applied
     * @param exchange the state there, with the engine's hashes
     * @param hashesAgreed how many of the live node's hashes it matched
     * @param difference the first place where it did not
     */
    public record Outcome(
            long startPosition, long position, Exchange exchange, long hashesAgreed, Optional<String> difference) {}

    private record Origin(long position, Exchange exchange) {}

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
     * @throws DamageException if it is damaged
     */
    public static Exchange restore(NodeArchive archive, Snapshot snapshot, ExchangeObserver observer) {
        ExchangeRestorer restorer = new ExchangeRestorer(Limits.STANDARD, observer);
        try {
            archive.read(snapshot, restorer);
            return restorer.finish();
        } catch (IllegalStateException e) {
            throw new DamageException(
                    archive.name() + ", snapshot at position " + snapshot.position() + ": " + e.getMessage());
        }
    }

    /**
     * Runs it.
     *
     * @throws DamageException at the first entry that is damaged or missing, after all those before it
     */
    public Outcome run(ReplayListener listener) {
        ReplayObserver relay = new ReplayObserver();
        Origin origin = findOrigin(relay);
        Exchange exchange = origin.exchange;
        HashCheck hashes = new HashCheck(archive, origin.position);
        long confirmedPosition = archive.confirmedPosition();
        long position = origin.position;
        listener.onStart(exchange);
        for (LogCursor entries = archive.entriesFrom(position); position != to.value() && entries.next(); ) {
            long timeNs = Math.max(exchange.timeNs(), entries.timeNs());
            if (to.isBefore(entries.position(), timeNs)) {
                break;
            }
            if (entries.position() / PROGRESS_BYTES != position / PROGRESS_BYTES) {
                archive.notes().progress(position - origin.position, archive.endPosition() - origin.position);
            }
            position = entries.position();
            hashes.checkBefore(position, exchange.engine());
            if (!from.isAfter(position, timeNs)) {
                relay.passTo(listener);
                listener.onEntry(position, timeNs, position <= confirmedPosition);
            }
            entries.applyTo(exchange);
            relay.endStep();
        }
        hashes.checkBefore(position + 1, exchange.engine());
        relay.passTo(listener);
        return new Outcome(origin.position, position, exchange, hashes.agreed(), hashes.difference());
    }

    /** The latest sound snapshot before {@link #from}; failing that, the earliest state that there is. */
    private Origin findOrigin(ReplayObserver relay) {
        List<Snapshot> later = new ArrayList<>(archive.snapshots());
        for (int i = later.size() - 1; i >= 0; i--) {
            Snapshot snapshot = later.get(i);
            if (from.isAfter(snapshot.position() - 1, snapshot.timeNs())) {
                later.remove(i);
                // The state's own time is later than the snapshot's if a new leader's clock was behind.
                Optional<Origin> origin = load(snapshot, relay)
                        .filter(loaded -> from.isAfter(loaded.position - 1, loaded.exchange.timeNs()));
                if (origin.isPresent()) {
                    return origin.get();
                }
            }
        }
        return archive.startPosition() == 0
                ? new Origin(0, new Exchange(Limits.STANDARD, relay))
                : afterPurge(later, relay);
    }

    private Origin afterPurge(List<Snapshot> snapshots, ReplayObserver relay) {
        for (Snapshot snapshot : snapshots) {
            Optional<Origin> origin = load(snapshot, relay);
            if (origin.isPresent()) {
                String start = "its history starts from the snapshot at position " + snapshot.position() + " ("
                        + Moment.format(snapshot.timeNs()) + "), as the log before has been purged";
                if (to.isBefore(snapshot.position(), origin.get().exchange.timeNs())) {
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

    private Optional<Origin> load(Snapshot snapshot, ReplayObserver relay) {
        try {
            return Optional.of(new Origin(snapshot.position(), restore(archive, snapshot, relay)));
        } catch (DamageException e) {
            archive.notes().note(e.getMessage() + "; doing without this snapshot");
            return Optional.empty();
        }
    }
}
