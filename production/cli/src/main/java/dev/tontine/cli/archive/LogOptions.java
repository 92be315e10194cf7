package dev.tontine.cli.archive;

import static dev.tontine.archive.query.PurgedHistory.requireKept;

import dev.tontine.archive.query.MomentParser;
import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.cli.ExitStatus;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
        return text == null
                ? Moment.START
                : requireKept(archive, new MomentParser(zone, archive::lastTimeNs).first(text));
    }

    /** Parses {@code --to} or {@code --at}, whose default is the log's end. */
    Moment to(NodeArchive archive, @Nullable String text) {
        return text == null ? Moment.END : requireKept(archive, new MomentParser(zone, archive::lastTimeNs).last(text));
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
}
