package dev.tontine.cli.archive;

import dev.tontine.archive.backup.Backup;
import dev.tontine.archive.store.Notes;
import dev.tontine.cli.ExitStatus;
import dev.tontine.local.LocalCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tontine archive backup}. */
@Command(name = "backup", description = "Keep a copy of a running cluster's log and snapshots, until stopped.")
final class BackupCommand extends ArchiveSubcommand {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    @Parameters(
            index = "0",
            paramLabel = "CLUSTER",
            description = "A login file with the role backup, or a local cluster's directory.")
    private Path cluster = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "BACKUP_DIR",
            description = "A new directory, or an earlier backup to go on with.")
    private Path dir = Path.of("");

    @Option(names = "--once", description = "Stop once the backup has caught up.")
    private boolean once;

    @Override
    int run(Notes notes) throws IOException {
        Path login = Files.isDirectory(cluster) ? LocalCluster.in(cluster).loginFile("backup") : cluster;
        print("Will copy the log and snapshots of the cluster of " + login + " into " + dir
                + (once ? "." : ", until stopped."));
        try (Backup backup = Backup.start(login, dir, notes)) {
            // For SIGHUP, which the JVM still handles itself.
            Runtime.getRuntime().addShutdownHook(new Thread(backup::close, "backup-stop"));
            if (once) {
                print("The backup has the log up to position " + backup.catchUp(TIMEOUT) + ".");
            } else {
                backup.awaitStop();
                print("Stopped. The same command resumes the backup.");
            }
        }
        return ExitStatus.OK;
    }
}
