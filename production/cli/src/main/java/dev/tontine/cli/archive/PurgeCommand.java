package dev.tontine.cli.archive;

import dev.tontine.archive.backup.Purge;
import dev.tontine.archive.store.Notes;
import dev.tontine.cli.ExitStatus;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.config.NodeConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tontine archive purge}. */
@Command(
        name = "purge",
        description = "Free disk on every node, below a snapshot that all of them hold and a bundle has saved.")
final class PurgeCommand extends ArchiveSubcommand {
    @Parameters(
            paramLabel = "CLUSTER",
            description = "A local cluster's directory, or the config file of a node on this host.")
    private Path path = Path.of("");

    @Option(
            names = "--bundle",
            paramLabel = "FILE",
            required = true,
            description = "The export that holds what is to go. Its newest snapshot is the one kept.")
    private Path bundle = Path.of("");

    @Option(names = "--dry-run", description = DRY_RUN)
    private boolean dryRun;

    @Override
    int run(Notes notes) throws IOException {
        try (Purge purge = Purge.plan(localNodes(), bundle, notes)) {
            purge.describe().forEach(step -> print("Plan: " + step + "."));
            if (!dryRun) {
                purge.run();
                print("Done. Keep " + bundle + ": the nodes no longer have that history.");
            }
        }
        return ExitStatus.OK;
    }

    private List<NodeConfig> localNodes() {
        Path config = Files.isDirectory(path) ? path.resolve("node.conf") : path;
        return Files.isRegularFile(config)
                ? List.of(NodeConfig.load(config))
                : IntStream.range(0, LocalCluster.NODES)
                        .mapToObj(LocalCluster.in(path)::config)
                        .toList();
    }
}
