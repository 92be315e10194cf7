package dev.tontine.cli.archive;

import dev.tontine.archive.backup.Restore;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.cli.ExitStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tontine archive restore}. */
@Command(
        name = "restore",
        description = "Seed one stopped node, or all three, from a backup, a bundle or another node's directory.")
final class RestoreCommand extends ArchiveSubcommand {
    @Parameters(index = "0", paramLabel = "SOURCE", description = "A backup, a bundle, or a node's directory.")
    private Path source = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "NODE_DIR",
            description = "A directory to seed. A cluster's directory stands for its nodes.")
    private List<Path> targets = new ArrayList<>();

    @Option(names = "--replace", description = "Move a node's present data aside, within its directory.")
    private boolean replace;

    @Option(
            names = "--before",
            paramLabel = "POSITION",
            description = "Leave out the entry at which every node halts, and all after it. Seed all three so.")
    private @Nullable Long before;

    @Option(names = "--dry-run", description = DRY_RUN)
    private boolean dryRun;

    @Override
    int run(Notes notes) throws IOException {
        NodeArchive archive = NodeArchive.open(source, notes);
        archive.faults().forEach(notes::note);
        if (before != null) {
            archive.dropFrom(before);
        }
        LogOptions.noteTail(archive, archive.endPosition());
        Restore restore = Restore.plan(archive, nodesOf(targets), replace);
        restore.describe().forEach(step -> print("Will " + step + "."));
        if (!dryRun) {
            restore.run();
            print("Done. Start the nodes as usual.");
        }
        return ExitStatus.OK;
    }
}
