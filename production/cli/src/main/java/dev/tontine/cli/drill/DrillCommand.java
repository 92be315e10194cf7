package dev.tontine.cli.drill;

import dev.tontine.cli.ExitStatus;
import dev.tontine.drills.Drill;
import dev.tontine.drills.DrillSeries;
import dev.tontine.input.InputException;
import dev.tontine.input.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tontine drill}. */
@Command(
        name = "drill",
        description = "Break three new nodes under load, and check that nothing was lost or repeated.",
        footer = {
            "",
            "A drill that fails keeps its directory, and says where. Exit status: 0 if all pass, else 1.",
            "",
            "Examples:",
            "  tontine drill kill-leader",
            "  tontine drill kill-leader stop-leader --repeat 5",
            "  tontine drill kill-gateway",
            "  tontine drill kill-leader --fix",
            "  tontine drill all --json",
            "  tontine drill chaos --seed 7 --minutes 2.5"
        })
public final class DrillCommand implements Callable<Integer> {
    private static final String ALL = "all";
    private static final double CHAOS_MINUTES = 1;
    private static final double CHAOS_MINUTES_AMONG_ALL = 0.25;
    private static final int MAX_MINUTES = 24 * 60;
    private static final int MAX_REPORTS = 1_000_000;
    private static final int SEEDS = 1_000_000;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "NAME",
            arity = "1..*",
            completionCandidates = Names.class,
            description = "One or more of: ${COMPLETION-CANDIDATES}.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object a drill. The timeline goes to standard error.")
    private boolean json;

    @Option(names = "--repeat", paramLabel = "N", description = "Run each drill N times, and give the median outage.")
    private int repeat = 1;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description =
                    "Fixes the order flow, and the faults of chaos and damage-file. The default is a new one, which is printed.")
    private long seed = ThreadLocalRandom.current().nextInt(SEEDS);

    @Option(
            names = "--minutes",
            paramLabel = "M",
            description = "How long chaos goes on starting faults. The default is 1, or 0.25 within 'all'.")
    private @Nullable Double minutes;

    @Option(names = "--fix", description = "Have two FIX firms trade through a gateway as well.")
    private boolean fix;

    @Option(
            names = "--reports",
            paramLabel = "N",
            description = "How many reports each firm has had before kill-gateway strikes. The default is 200,000.")
    private int reports = 200_000;

    @Mixin
    private WorkDirectory directory = new WorkDirectory();

    @Override
    public Integer call() throws IOException {
        List<Drill> drills = names.stream().flatMap(DrillCommand::named).toList();
        if (repeat < 1) {
            throw new InputException("--repeat must be 1 or more");
        } else if (reports < 0 || reports > MAX_REPORTS) {
            throw new InputException("--reports must be 0 to 1,000,000");
        }
        DrillSeries.Options options =
                new DrillSeries.Options(repeat, seed, chaosLength(drills), fix, reports, directory.parent());
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter progress = json ? spec.commandLine().getErr() : out;
        List<DrillSeries> results = new ArrayList<>();
        for (Drill drill : drills) {
            DrillSeries series = DrillSeries.run(drill, options, progress::println);
            results.add(series);
            if (json) {
                out.println(DrillReport.json(series));
            }
        }
        results.forEach(series -> progress.println(DrillReport.summary(series)));
        return results.stream().allMatch(DrillSeries::passed) ? ExitStatus.OK : ExitStatus.CHECK_FAILED;
    }

    private Duration chaosLength(List<Drill> drills) {
        if (minutes != null && !drills.contains(Drill.CHAOS)) {
            throw new InputException("--minutes is for the drill chaos");
        }
        boolean amongAll = names.stream().map(Words::normal).anyMatch(ALL::equals);
        double length = Objects.requireNonNullElse(minutes, amongAll ? CHAOS_MINUTES_AMONG_ALL : CHAOS_MINUTES);
        if (!(length > 0 && length <= MAX_MINUTES)) {
            throw new InputException("--minutes must be above 0 and at most " + MAX_MINUTES);
        }
        return Duration.ofMillis(Math.round(length * Duration.ofMinutes(1).toMillis()));
    }

    private static Stream<Drill> named(String name) {
        String word = Words.normal(name);
        if (!Names.WORDS.contains(word)) {
            throw Words.unknown("drill", name, Names.WORDS);
        }
        return Arrays.stream(Drill.values()).filter(drill -> word.equals(ALL) || word.equals(drill.word()));
    }

    /** The drill names that the command accepts. */
    static final class Names implements Iterable<String> {
        static final List<String> WORDS = Stream.concat(
                        Arrays.stream(Drill.values()).map(Drill::word), Stream.of(ALL))
                .toList();

        @Override
        public Iterator<String> iterator() {
            return WORDS.iterator();
        }
    }
}
