package dev.tontine.cli.archive;

import dev.tontine.archive.query.EventFilter;
import dev.tontine.archive.query.EventListing;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.cli.EventOptions;
import dev.tontine.script.EventFormat;
import dev.tontine.script.EventSelection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tontine archive replay}. */
@Command(
        name = "replay",
        description = "Run the log through the engine, print its events, and check the hashes that the node recorded.")
final class ReplayCommand extends ArchiveSubcommand {
    @Mixin
    private LogOptions log = new LogOptions();

    @Option(
            names = "--from",
            paramLabel = LogOptions.WHEN,
            description = "Print from here, starting at the nearest snapshot before it.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = LogOptions.WHEN, description = "Stop after this.")
    private @Nullable String to;

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "Only events in this instrument.")
    private String symbol = "";

    @Option(names = "--firm", paramLabel = "FIRM", description = "Only events that name this firm.")
    private String firm = "";

    @Option(names = "--order", paramLabel = "ID", description = "Only events that name this order.")
    private String order = "";

    @Mixin
    private EventOptions events = new EventOptions();

    @Option(
            names = "--detail",
            description = "Give each event's position, time, login, request and whether it is confirmed.")
    private boolean detail;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no events: only check the hashes.")
    private boolean quiet;

    @Override
    int run(Notes notes) {
        EventFormat format = events.format();
        EventSelection selection = events.selection();
        EventFilter filter = new EventFilter(name("--symbol", symbol), name("--firm", firm), name("--order", order));
        NodeArchive archive = log.open(notes);
        Replay replay = new Replay(archive, log.from(archive, from), log.to(archive, to));
        if (quiet) {
            return LogOptions.conclude(archive, replay.run(ReplayListener.SILENT));
        }

        EventListing listing = new EventListing(format, selection, detail, filter, out());
        Replay.Outcome outcome;
        try {
            outcome = replay.run(listing);
        } finally {
            listing.flush();
        }
        return LogOptions.conclude(archive, outcome);
    }
}
