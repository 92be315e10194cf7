package dev.tontine.cli;

import dev.tontine.archive.EngineTarget;
import dev.tontine.desk.ClusterTarget;
import dev.tontine.script.EventFormat;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.EventSelection;
import dev.tontine.script.FirmPolicy;
import dev.tontine.script.Mismatch;
import dev.tontine.script.Plural;
import dev.tontine.script.Runner;
import dev.tontine.script.Script;
import dev.tontine.script.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
            "Exit status: 0; 1 if an expectation fails, or under --strict or --stop-on-reject a command is",
            "rejected; 2 if a file cannot be read or --strict refuses it, and then nothing is sent.",
            "",
            "Examples:",
            "  tontine run examples/first.script",
            "  tontine run --json orders.csv",
            "  tontine run --cluster venue --strict --csv --events trade,rejected orders.csv",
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

    @Mixin
    private EventOptions events = new EventOptions();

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

    @Option(
            names = "--strict",
            description = "Refuse to assume or declare a firm, and exit with 1 if a command is rejected.")
    private boolean strict;

    @Option(names = "--stop-on-reject", description = "Send nothing after the first rejected command, and exit with 1.")
    private boolean stopOnReject;

    @Option(names = "--dry-run", description = "Read the files, and send nothing.")
    private boolean dryRun;

    private long commands;
    private long rejects;
    private long mismatches;

    @Override
    public Integer call() {
        EventFormat format = events.format();
        EventSelection selection = events.selection();
        List<Script> scripts = new ArrayList<>();
        try {
            for (Path file : files) {
                scripts.add(Script.read(Streams.of(spec).openText(file)));
            }
            scripts.forEach(script -> script.notes().forEach(this::note));
            if (cluster != null) {
                scripts.forEach(Script::requireNoDirectives);
            }
            if (dryRun) {
                return reportDryRun(scripts);
            }
            String[] labels = scripts.size() > 1 ? new String[] {"line", "file"} : new String[] {"line"};
            run(
                    scripts,
                    new EventPrinter(
                            quiet ? EventFormat.TEXT : format,
                            selection,
                            Streams.of(spec).out(),
                            labels));
        } finally {
            scripts.forEach(Script::close);
        }
        if (mismatches > 1) {
            note(mismatches + " commands did not give the expected events");
        }
        note(Plural.of(commands, "command") + ", " + Plural.of(rejects, "reject"));
        return mismatches > 0 || ((strict || stopOnReject) && rejects > 0) ? ExitStatus.CHECK_FAILED : ExitStatus.OK;
    }

    private int reportDryRun(List<Script> scripts) {
        if (cluster == null) {
            checkFirmsInProcess(scripts);
        } else {
            new FirmPolicy(strict, this::note).checkAssumed(scripts);
            // Only the venue knows which firms are new, so none is refused.
            new FirmPolicy(false, this::note).checkDeclared(scripts);
        }
        note(Plural.of(scripts.stream().mapToLong(Script::commandCount).sum(), "command") + " read, and none sent");
        return ExitStatus.OK;
    }

    private void run(List<Script> scripts, EventPrinter printer) {
        if (cluster == null) {
            checkFirmsInProcess(scripts);
            send(scripts, EngineTarget::new, () -> new FirmPolicy(strict, warning -> {}), printer);
            return;
        }
        try (ClusterTarget target = ClusterTarget.connect(cluster)) {
            FirmPolicy firms = new FirmPolicy(strict, this::note);
            if (!scripts.stream().allMatch(Script::isExplicitAboutFirms)) {
                target.describeVenueTo(firms);
            }
            firms.checkAssumed(scripts);
            firms.checkDeclared(scripts);
            send(scripts, () -> target, () -> firms, printer);
        }
    }

    /** In process each script has a new venue, so a guess about firms does no harm and needs no warning. */
    private void checkFirmsInProcess(List<Script> scripts) {
        for (Script script : scripts) {
            FirmPolicy firms = new FirmPolicy(strict, warning -> {});
            firms.checkAssumed(List.of(script));
            firms.checkDeclared(List.of(script));
        }
    }

    private void send(
            List<Script> scripts, Supplier<Target> targets, Supplier<FirmPolicy> firms, EventPrinter printer) {
        Runner.EventListener listener = (line, event, offset, length) -> {
            if (!quiet) {
                printer.label(LINE_LABEL, line);
                printer.print(event, offset, length);
            }
        };
        try {
            for (Script script : scripts) {
                if (scripts.size() > 1) {
                    printer.label(FILE_LABEL, script.name());
                }
                Runner.Totals totals = Runner.run(
                        script,
                        targets.get(),
                        firms.get(),
                        stopOnReject,
                        listener,
                        mismatch -> show(mismatch, printer));
                commands += totals.commands();
                rejects += totals.rejects();
                if (stopOnReject && rejects > 0) {
                    printer.flush();
                    note(script.name() + ", line " + totals.lastRejectLine() + ": stopped at this reject");
                    return;
                }
            }
        } finally {
            printer.flush();
        }
    }

    private void show(Mismatch mismatch, EventPrinter printer) {
        if (++mismatches <= MAX_MISMATCHES_SHOWN) {
            printer.flush();
            spec.commandLine().getErr().println(mismatch);
        }
    }

    private void note(String text) {
        spec.commandLine().getErr().println("tontine: " + text);
    }
}
