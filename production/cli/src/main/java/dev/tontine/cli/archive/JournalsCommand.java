package dev.tontine.cli.archive;

import dev.tontine.archive.fix.JournalRebuild;
import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.gateway.GatewayConfig;
import dev.tontine.gateway.journal.Journals;
import dev.tontine.server.LockFile;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tontine archive journals}. */
@Command(
        name = "journals",
        description = "Rebuild a stopped gateway's journals from the log, if every gateway has lost them.")
final class JournalsCommand extends ArchiveSubcommand {
    @Mixin
    private LogOptions log = new LogOptions();

    @Option(names = "--gateway", paramLabel = "CONFIG", required = true, description = "The gateway's config file.")
    private Path file = Path.of("");

    @Override
    int run(Notes notes) throws IOException {
        GatewayConfig gateway = GatewayConfig.load(file);
        NodeArchive archive = log.open(notes);
        // If the cluster later dropped an unconfirmed tail, the journals would hold reports of things that never
        // happened.
        archive.dropUnconfirmed();
        Replay replay = Replay.fromFirstEvent(archive, Moment.END);
        try (LockFile lock = gateway.lock();
                JournalRebuild rebuild = new JournalRebuild(Journals.open(gateway.journals()))) {
            Replay.Outcome outcome = replay.run(rebuild);
            print("The journals of " + rebuild.logins().size() + " logins in " + gateway.journals()
                    + " reach log position " + outcome.position());
            return LogOptions.conclude(archive, outcome);
        }
    }
}
