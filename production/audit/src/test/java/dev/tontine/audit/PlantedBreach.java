package dev.tontine.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.AcceptedEncoder;
import dev.tontine.schema.AwayQuotedEncoder;
import dev.tontine.schema.InstrumentSetEncoder;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TradeEncoder;
import dev.tontine.schema.Versions;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Script;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A breach planted in a history. The engine runs a script properly, and the auditor is shown its events with one of
 * them changed or dropped, so that what the engine did is no longer what the rules call for.
 */
final class PlantedBreach {
    private static final int BODY = MessageHeaderEncoder.ENCODED_LENGTH;

    private final String script;
    private String eventStart = "";
    private Function<byte[], List<byte[]>> tamper = List::of;

    private PlantedBreach(String script) {
        this.script = script;
    }

    static PlantedBreach in(String... lines) {
        return new PlantedBreach(String.join("\n", lines) + "\n");
    }

    /** Drops the events whose text starts this way. */
    PlantedBreach dropping(String start) {
        eventStart = start;
        tamper = event -> List.of();
        return this;
    }

    PlantedBreach accepted(String id, Consumer<AcceptedEncoder> edit) {
        return editing("accepted id=" + id + " ", event -> edit.accept(new AcceptedEncoder().wrap(event, BODY)));
    }

    PlantedBreach listing(Consumer<InstrumentSetEncoder> edit) {
        return editing("instrument-set ", event -> edit.accept(new InstrumentSetEncoder().wrap(event, BODY)));
    }

    PlantedBreach awayQuote(Consumer<AwayQuotedEncoder> edit) {
        return editing("away-quoted ", event -> edit.accept(new AwayQuotedEncoder().wrap(event, BODY)));
    }

    PlantedBreach trade(Consumer<TradeEncoder> edit) {
        return editing("trade number=1 ", event -> edit.accept(new TradeEncoder().wrap(event, BODY)));
    }

    PlantedBreach editing(String start, Consumer<UnsafeBuffer> edit) {
        eventStart = start;
        tamper = event -> {
            UnsafeBuffer newest = new UnsafeBuffer(Arrays.copyOf(event, 256));
            int length = Versions.widen(newest, 0, event.length);
            edit.accept(newest);
            return List.of(Harness.copy(newest, 0, length));
        };
        return this;
    }

    /** Asserts that the true history is clean, and that the false one has this finding, which it returns. */
    Finding isFoundAs(Check check, Rule rule) {
        assertThat(audit(List::of)).as("the true history").isEmpty();
        List<Finding> findings =
                audit(event -> EventPrinter.text(new UnsafeBuffer(event), 0).startsWith(eventStart)
                        ? tamper.apply(event)
                        : List.of(event));
        Predicate<Finding> expected = finding -> finding.check() == check && finding.rule() == rule;
        assertThat(findings).as("%s under %s", check, rule).anyMatch(expected);
        assertThat(findings.stream().filter(expected).map(Finding::sentence))
                .as("a lasting breach is reported once")
                .doesNotHaveDuplicates();
        return findings.stream().filter(expected).findFirst().orElseThrow();
    }

    private List<Finding> audit(Function<byte[], List<byte[]>> shown) {
        AuditedRun run = new AuditedRun();
        try (Script commands = Script.of(script)) {
            Step.of(commands).forEach(step -> run.apply(step, shown));
        }
        return run.findings;
    }
}
