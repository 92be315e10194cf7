package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.engine.EngineUnderTest.Kind;
import dev.tontine.benchmarks.engine.Table.Figure;
import dev.tontine.benchmarks.workload.PlainFlowFilter;
import dev.tontine.benchmarks.workload.PlainWorkload;
import dev.tontine.benchmarks.workload.VenueOverlay;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.input.InputException;
import dev.tontine.script.Script;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The figures that set the engine beside another: exchange-core, an earlier release, or itself with less to hold. */
record ComparisonFigures(int commands, int rounds) {
    private static final int WAITING_STOPS = 100_000;

    /** Each generated workload, plain and as a venue sees it. */
    Table generated() {
        List<Figure> figures = new ArrayList<>();
        for (PlainWorkload workload : PlainWorkload.values()) {
            figures.add(
                    figure("engine/" + workload.label(), () -> EngineComparison.plain(workload.generate(commands))));
            figures.add(figure("engine/venue-" + workload.label(), () -> {
                Workload plain = workload.generate(commands);
                return EngineComparison.asVenue(VenueOverlay.dress(plain), plain);
            }));
        }
        return table("exchange-core", figures);
    }

    /** A plain script in both forms, or a venue's script as it is. */
    Table of(Path script) {
        String name =
                String.valueOf(script.getFileName()).replaceAll("\\..*", "").replaceAll("[^\\w-]", "-");
        Workload flow = read(script);
        Optional<Workload> undressed = PlainFlowFilter.undress(flow);
        if (undressed.isPresent()) {
            if (!tradeAlike(flow, undressed.get())) {
                throw new IllegalArgumentException("exchange-core cannot run this workload: its risk limits, away "
                        + "quotes, hidden orders or self-trade modifiers change its trades");
            }
            return table(
                    "exchange-core",
                    List.of(figure("engine/venue-" + name, () -> EngineComparison.asVenue(flow, undressed.get()))));
        }
        return table(
                "exchange-core",
                List.of(
                        figure("engine/" + name, () -> EngineComparison.plain(flow)),
                        new Figure(
                                "engine/venue-" + name,
                                (report, fullName) -> dressIfAlike(flow, fullName)
                                        .map(dressed -> figure(fullName, () -> EngineComparison.asVenue(dressed, flow)))
                                        .ifPresent(figure -> figure.measure(report)))));
    }

    /** Each generated workload as a venue sees it, with stops that wait out of reach and without. */
    Table withWaitingStops() {
        List<Figure> figures = new ArrayList<>();
        for (PlainWorkload workload : PlainWorkload.values()) {
            figures.add(figure("stops/" + workload.label(), () -> {
                Workload plain = workload.generate(commands);
                return EngineComparison.besideItself(
                        VenueOverlay.dress(plain, WAITING_STOPS), VenueOverlay.dress(plain));
            }));
        }
        return new Table(report -> report.heading("With 100,000 waiting stops", "with", "without"), figures);
    }

    /** The generated workloads as a venue sees them, and those that exchange-core cannot run. */
    Table beside(MeasuringJvm release) {
        List<Figure> figures = new ArrayList<>();
        for (PlainWorkload workload : PlainWorkload.values()) {
            figures.add(figure(
                    "baseline/venue-" + workload.label(),
                    () -> EngineComparison.besideRelease(
                            release, Kind.TONTINE_WITH_FEED, VenueOverlay.dress(workload.generate(commands)))));
        }
        for (RuleWorkload workload : RuleWorkload.values()) {
            figures.add(figure(
                    "baseline/" + workload.label(),
                    () -> EngineComparison.besideRelease(release, Kind.TONTINE, workload.generate(commands))));
        }
        return table("baseline", figures);
    }

    private Figure figure(String name, Supplier<EngineComparison> contest) {
        return new Figure(
                name, (report, unused) -> report.besidePeer(name, contest.get().run(name, rounds), "commands/s"));
    }

    private Table table(String peer, List<Figure> figures) {
        return new Table(report -> report.heading("The median of " + rounds + " rounds", "Tontine", peer), figures);
    }

    /** A market order that empties the book, for one, would go on to the away quotes. The plain figure still stands. */
    private static Optional<Workload> dressIfAlike(Workload plain, String name) {
        String fault = "it would not make the same trades with the rules on";
        try {
            Workload dressed = VenueOverlay.dress(plain);
            if (tradeAlike(dressed, plain)) {
                return Optional.of(dressed);
            }
        } catch (IllegalArgumentException e) {
            fault = String.valueOf(e.getMessage());
        }
        System.err.println("tontine: " + name + " is left out: " + fault);
        return Optional.empty();
    }

    private static boolean tradeAlike(Workload one, Workload other) {
        return new Tontine(one, false)
                .trades()
                .toString()
                .equals(new Tontine(other, false).trades().toString());
    }

    private static Workload read(Path file) {
        Workload workload = new Workload();
        try (Script script = Script.read(file)) {
            script.forEachCommand(workload::add);
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        if (workload.timedCount() == 0) {
            throw new IllegalArgumentException(file + " has no commands");
        }
        return workload;
    }
}
