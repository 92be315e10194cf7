package dev.tontine.cli.archive;

import dev.tontine.archive.query.MomentParser;
import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.archive.store.Snapshot;
import dev.tontine.cli.ExitStatus;
import dev.tontine.input.InputException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that choose the log that a command reads, and how its times are read. */
final class LogOptions {
    static final String NODE_DIR = "A node's directory or a copy of it, a backup, or a bundle.";
    static final String WHEN = "TIME|POSITION";

    @Parameters(index = "0", paramLabel = "NODE_DIR", description = NODE_DIR)
    private Path path = Path.of("");

    @Option(
            names = "--earlier",
            paramLabel = "BUNDLE",
            description = "A bundle with the log from before a purge. Give one for each purge.")
    private List<Path> earlier = new ArrayList<>();

    @Option(names = "--confirmed", description = "Leave out a tail that is not known to be committed.")
    private boolean confirmedOnly;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of times given without one, such as America/New_York. The default is UTC.")
    private ZoneId zone = ZoneOffset.UTC;

    NodeArchive open(Notes notes) {
        NodeArchive archive = NodeArchive.open(path, notes);
        earlier.stream()
                .map(bundle -> NodeArchive.open(bundle, notes))
                .sorted(Comparator.comparingLong(NodeArchive::startPosition).reversed())
                .forEach(archive::prepend);
        if (confirmedOnly) {
            archive.dropUnconfirmed();
        }
        archive.faults().forEach(notes::note);
        return archive;
    }

    boolean hasEarlier() {
        return !earlier.isEmpty();
    }

    /** Parses {@code --from}, whose default is the log's start. */
    Moment from(NodeArchive archive, @Nullable String text) {
        if (text == null) {
            return Moment.START;
        }
        Moment from = new MomentParser(zone, archive::lastTimeNs).first(text);
        refuseIfPurged(archive, from, oldest -> !from.isAfter(oldest.position() - 1, oldest.timeNs()));
        return from;
    }

    /** Parses {@code --to} or {@code --at}, whose default is the log's end. */
    Moment to(NodeArchive archive, @Nullable String text) {
        Moment to = text == null ? Moment.END : new MomentParser(zone, archive::lastTimeNs).last(text);
        refuseIfPurged(archive, to, oldest -> to.isBefore(oldest.position(), oldest.timeNs()));
        return to;
    }

    /** Notes an unconfirmed tail or a hash that differs, and returns the exit status. */
    static int conclude(NodeArchive archive, Replay.Outcome outcome) {
        noteTail(archive, outcome.position());
        outcome.difference().ifPresent(difference -> archive.notes().note(archive.name() + ": " + difference));
        return outcome.difference().isEmpty() ? ExitStatus.OK : ExitStatus.CHECK_FAILED;
    }

    static void noteTail(NodeArchive archive, long end) {
        if (end > archive.confirmedPosition()) {
            archive.notes()
                    .note(archive.name() + ": the log from position " + archive.confirmedPosition() + " to " + end
                            + " is unconfirmed: this node alone cannot show that it was committed");
        }
    }

    /** A purged log's history starts at its oldest snapshot. An answer from only that part would look complete. */
    private static void refuseIfPurged(NodeArchive archive, Moment moment, Predicate<Snapshot> precedes) {
        Snapshot oldest = archive.snapshots().stream().findFirst().orElse(null);
        if (archive.startPosition() > 0 && oldest != null && precedes.test(oldest)) {
            throw new InputException("the history up to position " + oldest.position() + " ("
                            + Moment.format(oldest.timeNs()) + ") has been purged, and " + moment
                            + " is in it; name each bundle that was exported before a purge with --earlier")
                    .in(archive.name());
        }
    }
}
