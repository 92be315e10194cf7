package dev.tontine.cli.archive;

import dev.tontine.archive.query.ScriptExport;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.store.BundleWriter;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.archive.store.OutputFiles;
import dev.tontine.cli.ExitStatus;
import dev.tontine.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tontine archive export}. */
@Command(
        name = "export",
        description = "Write the log's commands as a script that run reproduces, or all of it as a sealed bundle.")
final class ExportCommand extends ArchiveSubcommand {
    @Mixin
    private LogOptions log = new LogOptions();

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write the script to this file, not to standard output.")
    private @Nullable Path file;

    @Option(
            names = "--expect",
            description = "Follow each command with its events as expect lines, so that the script is a test.")
    private boolean expect;

    @Option(names = "--to", paramLabel = LogOptions.WHEN, description = "End the script after this.")
    private @Nullable String to;

    @Option(
            names = "--bundle",
            paramLabel = "FILE",
            description = "Write a new sealed bundle: the log, its snapshots and its hashes.")
    private @Nullable Path bundle;

    @Override
    int run(Notes notes) throws IOException {
        NodeArchive archive = log.open(notes);
        if (bundle != null) {
            return writeBundle(archive, bundle);
        }
        Replay replay = Replay.fromFirstEvent(archive, log.to(archive, to));
        OutputFiles.Content<Replay.Outcome> script = stream -> ScriptExport.write(replay, expect, stream);
        return LogOptions.conclude(
                archive, file == null ? script.writeTo(out()) : OutputFiles.write(file, archive, script));
    }

    private int writeBundle(NodeArchive archive, Path target) throws IOException {
        if (file != null || expect || to != null || log.hasEarlier()) {
            throw new InputException(
                    "a bundle holds all of one log, so --bundle takes no --out, --expect, --to or --earlier");
        }
        if (Files.exists(target)) {
            throw new InputException("it exists, and may be the only copy of a purged log; choose a new name")
                    .in(target.toString());
        }
        String seal = OutputFiles.write(target, archive, stream -> BundleWriter.write(archive, stream));
        LogOptions.noteTail(archive, archive.endPosition());
        print("Wrote " + target + ": positions " + archive.startPosition() + " to " + archive.endPosition()
                + ", snapshots: " + archive.snapshots().size());
        print("Seal: " + seal);
        return ExitStatus.OK;
    }
}
