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

/** Prints the narrator's lines scene by scene, and holds each scene to what it is there to show. */
final class ScenePrinter {
    private static final Duration READING_TIME = Duration.ofMillis(1400);
    private static final int SENTENCE_WIDTH = 58;

    private final DrillContext stage;
    private final Narrator narrator;
    private final List<Narrator.Line> scene = new ArrayList<>();

    private final List<Narrator.Line> heldBack = new ArrayList<>();
    private Optional<String> untimelySymbol = Optional.empty();

    ScenePrinter(DrillContext stage, Narrator narrator) {
        this.stage = stage;
        this.narrator = narrator;
    }

    /** Plays a scene under its heading, and leaves time to read it if the machine has not. */
    void scene(String heading, Runnable action) {
        scene.clear();
        stage.timeline().detail("");
        stage.timeline().note(heading);
        long startNs = System.nanoTime();
        action.run();
        catchUp();
        stage.letRun(READING_TIME.minusNanos(System.nanoTime() - startNs));
    }

    /** Keeps what is said of an instrument for a later scene. */
    void holdBack(String symbol) {
        untimelySymbol = Optional.of(symbol);
    }

    void tellWhatWasHeldBack() {
        untimelySymbol = Optional.empty();
        heldBack.forEach(this::tell);
        heldBack.clear();
    }

    /** Requires that a report of this scene has named a rule. */
    void require(Rule rule) {
        if (!hasTold(line -> line.rule() == rule)) {
            throw new DrillException("no report named the rule " + Narrator.cite(rule));
        }
    }

    /** Tells all that has happened, and returns whether this scene has had such a line. */
    boolean hasTold(Predicate<Narrator.Line> kind) {
        catchUp();
        return scene.stream().anyMatch(kind);
    }

    /** Waits for a line that another client has yet to cause. */
    void await(String what, Predicate<Narrator.Line> kind) {
        if (!Await.until(() -> hasTold(kind), Load.TIMEOUT)) {
            throw new DrillException("no report said that " + what);
        }
    }

    private void catchUp() {
        stage.load().catchUp(LoadLogin.DROP_COPY);
        for (Optional<Narrator.Line> line = narrator.next(); line.isPresent(); line = narrator.next()) {
            if (untimelySymbol.equals(Optional.of(line.get().symbol()))) {
                heldBack.add(line.get());
            } else {
                tell(line.get());
            }
        }
    }

    private void tell(Narrator.Line line) {
        String padding = " ".repeat(Math.max(2, SENTENCE_WIDTH - line.sentence().length()));
        String citation = line.rule() == Rule.NONE ? "" : padding + Narrator.cite(line.rule());
        stage.timeline().detail("  " + line.sentence() + citation);
        scene.add(line);
    }
}
