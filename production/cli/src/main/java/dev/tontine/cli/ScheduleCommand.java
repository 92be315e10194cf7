package dev.tontine.cli;

import dev.tontine.importers.schedule.ScheduleScript;
import dev.tontine.input.TextFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tontine schedule}. */
@Command(
        name = "schedule",
        description = "Turn a file of hours and holidays into the script that loads its phase changes.",
        footer = {
            "",
            "Examples:",
            "  tontine schedule examples/new-york.schedule | tontine run --cluster venue -",
            "  tontine schedule --from 2027-03-12 --days 4 examples/new-york.schedule"
        })
final class ScheduleCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "The schedule file. - is standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--from",
            paramLabel = "WHEN",
            description = "A date or a time, in the file's zone unless it has an offset. Default: now.")
    private @Nullable String from;

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "Calendar days to cover, up to " + ScheduleScript.MAX_DAYS + ". Default: ${DEFAULT-VALUE}.")
    private int days = 90;

    @Override
    public void run() {
        try (TextFile text = Streams.of(spec).openText(file)) {
            spec.commandLine().getOut().print(ScheduleScript.of(text, from, days));
        }
    }
}
