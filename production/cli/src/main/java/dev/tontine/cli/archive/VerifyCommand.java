package dev.tontine.cli.archive;

import dev.tontine.archive.replay.Verification;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.cli.ExitStatus;
import dev.tontine.input.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tontine archive verify}. */
@Command(
        name = "verify",
        description =
                "Check every checksum, the recorded hashes, each snapshot against a replay, and the nodes against each other.",
        footer = {"", "Exit status: 0; 1 if anything is damaged or differs; 2 for a wrong folder."})
final class VerifyCommand extends ArchiveSubcommand {
    @Parameters(
            paramLabel = "NODE_DIR",
            arity = "1..*",
            description = LogOptions.NODE_DIR + " A cluster's directory stands for its nodes.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--seal",
            paramLabel = "HEX",
            description = "The seal that export printed, which the bundle must have.")
    private @Nullable String seal;

    @Override
    int run(Notes notes) {
        Verification verification =
                new Verification(sentence -> print("ok      " + sentence), fault -> print("FAILED  " + fault));
        int failures = 0;
        for (Path path : nodesOf(paths)) {
            Optional<NodeArchive> archive = verification.add(path, notes);
            archive.ifPresent(opened -> LogOptions.noteTail(opened, opened.endPosition()));
            if (seal != null
                    && archive.flatMap(NodeArchive::seal)
                            .filter(seal::equalsIgnoreCase)
                            .isEmpty()) {
                print("FAILED  " + path + ": it does not have the seal " + InputException.quote(seal));
                failures++;
            }
        }
        failures += verification.failures();
        if (failures > 0) {
            notes.note("checks that failed: " + failures);
        }
        return failures == 0 ? ExitStatus.OK : ExitStatus.CHECK_FAILED;
    }
}
