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

/** The figures that compare the engine with another: exchange-core, an earlier release, or itself without stops. */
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
                return EngineComparison.asVenue(VenueOverlay.apply(plain), plain);
            }));
        }
        return table("exchange-core", figures);
    }

    /** The figures for a script: a plain script with and without the venue overlay, or a venue's script as it is. */
    Table of(Path script) {
        String name =
                String.valueOf(script.getFileName()).replaceAll("\\..*", "").replaceAll("[^\\w-]", "-");
        Workload flow = read(script);
        Optional<Workload> plain = PlainFlowFilter.plainOf(flow);
        if (plain.isPresent()) {
            if (!tradeAlike(flow, plain.get())) {
                throw new IllegalArgumentException("exchange-core cannot run this workload: its risk limits, away "
                        + "quotes, hidden orders or self-trade modifiers change its trades");
            }
            return table(
                    "exchange-core",
                    List.of(figure("engine/venue-" + name, () -> EngineComparison.asVenue(flow, plain.get()))));
        }
        return table(
                "exchange-core",
                List.of(
                        figure("engine/" + name, () -> EngineComparison.plain(flow)),
                        new Figure(
                                "engine/venue-" + name,
                                (report, fullName) -> overlayIfAlike(flow, fullName)
                                        .map(overlaid ->
                                                figure(fullName, () -> EngineComparison.asVenue(overlaid, flow)))
                                        .ifPresent(figure -> figure.measure(report)))));
    }

    /** Each generated workload as a venue sees it, with and without stops that are never elected. */
    Table withWaitingStops() {
        List<Figure> figures = new ArrayList<>();
        for (PlainWorkload workload : PlainWorkload.values()) {
            figures.add(figure("stops/" + workload.label(), () -> {
                Workload plain = workload.generate(commands);
                return EngineComparison.besideItself(
                        VenueOverlay.apply(plain, WAITING_STOPS), VenueOverlay.apply(plain));
            }));
        }
        return new Table(report -> report.heading("With 100,000 waiting stops", "with", "without"), figures);
    }

    /** The figures beside an earlier release: the generated workloads as a venue sees them, and the rule workloads. */
    Table beside(MeasuringJvm release) {
        List<Figure> figures = new ArrayList<>();
        for (PlainWorkload workload : PlainWorkload.values()) {
            figures.add(figure(
                    "baseline/venue-" + workload.label(),
                    () -> EngineComparison.besideRelease(
                            release, Kind.TONTINE_WITH_FEED, VenueOverlay.apply(workload.generate(commands)))));
        }
        for (RuleWorkload workload : RuleWorkload.values()) {
            figures.add(figure(
                    "baseline/" + workload.label(),
                    () -> EngineComparison.besideRelease(release, Kind.TONTINE, workload.generate(commands))));
        }
        return table("baseline", figures);
    }

    private Figure figure(String name, Supplier<EngineComparison> comparison) {
        return new Figure(
                name,
                (report, unused) -> report.besidePeer(name, comparison.get().run(name, rounds), "commands/s"));
    }

    private Table table(String peer, List<Figure> figures) {
        return new Table(report -> report.heading("The median of " + rounds + " rounds", "Tontine", peer), figures);
    }

    /** The overlay can change the trades: a market order that empties the book would route to the away quotes. */
    private static Optional<Workload> overlayIfAlike(Workload plain, String name) {
        String fault = "it would not make the same trades with the rules on";
        try {
            Workload overlaid = VenueOverlay.apply(plain);
            if (tradeAlike(overlaid, plain)) {
                return Optional.of(overlaid);
            }
        } catch (IllegalArgumentException e) {
            fault = String.valueOf(e.getMessage());
        }
        System.err.println("tontine: " + name + " is left out: " + fault);
        return Optional.empty();
    }

    private static boolean tradeAlike(Workload one, Workload other) {
        return new TontineEngine(one, false)
                .trades()
                .toString()
                .equals(new TontineEngine(other, false).trades().toString());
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
