package dev.tontine.cli;

import dev.tontine.cli.cluster.ClusterTarget;
import dev.tontine.script.EventFormat;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Mismatch;
import dev.tontine.script.Runner;
import dev.tontine.script.Script;
import dev.tontine.script.Target;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tontine run}. */
@Command(
        name = "run",
        description = "Run order scripts or CSV files, each on a new engine, and print their events.",
        footer = {
            "",
            "Exit status: 0; 1 if an expectation fails; 2 if a file cannot be read, and then nothing is sent.",
            "",
            "Examples:",
            "  tontine run examples/first.script",
            "  tontine run --json orders.csv",
            "  tontine run --cluster venue orders.csv",
            "  tontine run --quiet conformance/*/*.script"
        })
final class RunCommand implements Callable<Integer> {
    private static final int MAX_MISMATCHES_SHOWN = 50;
    private static final int LINE_LABEL = 0;
    private static final int FILE_LABEL = 1;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "A script or CSV file, plain or gzip. - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object an event.")
    private boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no events, only the expectations that fail.")
    private boolean quiet;

    @Option(
            names = "--cluster",
            paramLabel = "DIR",
            description =
                    "Send the files, in turn, to the running cluster in DIR, or to the one that a login file names.")
    private @Nullable Path cluster;

    private long mismatches;

    @Override
    public Integer call() {
        List<Script> scripts = new ArrayList<>();
        try {
            for (Path file : files) {
                scripts.add(Script.read(Streams.of(spec).openText(file)));
            }
            scripts.stream()
                    .flatMap(script -> script.notes().stream())
                    .forEach(note -> err().println("tontine: " + note));
            if (cluster == null) {
                run(scripts, EngineTarget::new);
            } else {
                scripts.forEach(Script::requireNoDirectives);
                try (ClusterTarget target = ClusterTarget.connect(cluster)) {
                    run(scripts, () -> target);
                }
            }
        } finally {
            scripts.forEach(Script::close);
        }
        if (mismatches > 1) {
            err().println("tontine: " + mismatches + " commands did not give the expected events");
        }
        return mismatches == 0 ? ExitStatus.OK : ExitStatus.CHECK_FAILED;
    }

    private void run(List<Script> scripts, Supplier<Target> targets) {
        boolean several = scripts.size() > 1;
        EventPrinter printer = new EventPrinter(
                json ? EventFormat.JSON : EventFormat.TEXT,
                Streams.of(spec).out(),
                several ? new String[] {"line", "file"} : new String[] {"line"});
        Runner.EventListener listener = (line, event, offset, length) -> {
            if (!quiet) {
                printer.label(LINE_LABEL, line);
                printer.print(event, offset, length);
            }
        };
        try {
            for (Script script : scripts) {
                if (several) {
                    printer.label(FILE_LABEL, script.name());
                }
                Runner.run(script, targets.get(), listener, mismatch -> show(mismatch, printer));
            }
        } finally {
            printer.flush();
        }
    }

    private void show(Mismatch mismatch, EventPrinter printer) {
        if (++mismatches <= MAX_MISMATCHES_SHOWN) {
            printer.flush();
            err().println(mismatch);
        }
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
