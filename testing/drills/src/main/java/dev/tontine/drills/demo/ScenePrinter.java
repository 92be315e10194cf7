package dev.tontine.drills.demo;

import dev.tontine.drills.DrillContext;
import dev.tontine.drills.DrillException;
import dev.tontine.drills.load.Load;
import dev.tontine.drills.load.LoadLogin;
import dev.tontine.schema.Rule;
import dev.tontine.server.Await;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Prints the narrator's lines scene by scene, and checks that each scene shows what it is meant to. */
final class ScenePrinter {
    private static final Duration READING_TIME = Duration.ofMillis(1400);
    private static final int SENTENCE_WIDTH = 58;

    private final DrillContext context;
    private final Narrator narrator;
    private final List<Narrator.Line> scene = new ArrayList<>();

    private final List<Narrator.Line> heldBack = new ArrayList<>();
    private Optional<String> heldBackSymbol = Optional.empty();

    ScenePrinter(DrillContext context, Narrator narrator) {
        this.context = context;
        this.narrator = narrator;
    }

    /** Plays a scene under its heading, and then pauses if it was too quick to read. */
    void scene(String heading, Runnable action) {
        scene.clear();
        context.timeline.detail("");
        context.timeline.note(heading);
        long startNs = System.nanoTime();
        action.run();
        catchUp();
        context.letRun(READING_TIME.minusNanos(System.nanoTime() - startNs));
    }

    /** Keeps an instrument's lines for a later scene. */
    void holdBack(String symbol) {
        heldBackSymbol = Optional.of(symbol);
    }

    void printHeldBack() {
        heldBackSymbol = Optional.empty();
        heldBack.forEach(this::print);
        heldBack.clear();
    }

    /** Requires that a report of this scene has named a rule. */
    void require(Rule rule) {
        if (!hasPrinted(line -> line.rule() == rule)) {
            throw new DrillException("no report named the rule " + Narrator.cite(rule));
        }
    }

    /** Prints the lines so far, and returns whether any line of this scene matches. */
    boolean hasPrinted(Predicate<Narrator.Line> kind) {
        catchUp();
        return scene.stream().anyMatch(kind);
    }

    /** Waits for a line that another client has yet to cause. */
    void await(String what, Predicate<Narrator.Line> kind) {
        if (!Await.until(() -> hasPrinted(kind), Load.TIMEOUT)) {
            throw new DrillException("no report said that " + what);
        }
    }

    private void catchUp() {
        context.load.catchUp(LoadLogin.DROP_COPY);
        for (Optional<Narrator.Line> line = narrator.next(); line.isPresent(); line = narrator.next()) {
            if (heldBackSymbol.equals(Optional.of(line.get().symbol()))) {
                heldBack.add(line.get());
            } else {
                print(line.get());
            }
        }
    }

    private void print(Narrator.Line line) {
        String padding = " ".repeat(Math.max(2, SENTENCE_WIDTH - line.sentence().length()));
        String citation = line.rule() == Rule.NONE ? "" : padding + Narrator.cite(line.rule());
        context.timeline.detail("  " + line.sentence() + citation);
        scene.add(line);
    }
}
