package dev.tontine.audit;

import dev.tontine.audit.reference.ReferenceVenue;
import dev.tontine.engine.Actor;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.text.Name;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Script;
import dev.tontine.script.ScriptLines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;

/** Gives the engine and the reference the same commands, and explains the first difference in their events. */
final class Comparison {
    private record Sent(byte[] command, Actor actor, long timeNs, boolean omitsFirm, boolean restoreFirst) {
        /** Half are sent by the operator and half by the role that would send them, where a trader may omit its firm. */
        static Sent of(FlowCommand command, long timeNs, SplittableRandom random) {
            Actor actor = random.nextBoolean()
                    ? Actor.OPERATOR
                    : new Actor(random.nextInt(1, 3), command.role(), Name.of(command.firm()));
            boolean omitsFirm = actor.role() == Role.TRADER && random.nextBoolean();
            return new Sent(
                    Harness.copy(command.buffer(), 0, command.length()),
                    actor,
                    timeNs,
                    omitsFirm,
                    random.nextInt(60) == 0);
        }

        byte[] asSent() {
            UnsafeBuffer sent = new UnsafeBuffer(command.clone());
            if (omitsFirm) {
                int body = MessageHeaderDecoder.ENCODED_LENGTH;
                int length = NewOrderDecoder.firmEncodingLength();
                Name.EMPTY.write(sent, actor.firm().isAt(sent, body, length) ? body : body + Name.MAX_LENGTH, length);
            }
            return sent.byteArray();
        }
    }

    private final Harness engine = new Harness();
    private final ReferenceVenue reference = new ReferenceVenue();
    private final List<Sent> steps = new ArrayList<>();
    private List<byte[]> fromEngine = List.of();
    private List<byte[]> fromReference = List.of();

    /**
     * Runs a flow, restoring the engine at random points. Returns a short script on which the two differ, if any.
     *
     * @param agreed is given each event on which they agree
     */
    static Optional<String> differenceOn(FlowSettings settings, int commands, Consumer<byte[]> agreed) {
        Flow flow = new Flow(settings);
        SplittableRandom random = new SplittableRandom(settings.seed());
        Comparison comparison = new Comparison();
        FlowClock clock = new FlowClock(random);
        for (int i = 0; i < commands; i++) {
            long timeNs = clock.next();
            if (!comparison.agreeOn(Sent.of(flow.next(timeNs), timeNs, random))) {
                return Optional.of("# " + settings + "\n"
                        + comparison.shrunk(flow.setUpCommands()).describe());
            }
            comparison.fromEngine.forEach(event -> flow.onEvents(new UnsafeBuffer(event), 0, event.length));
            comparison.fromEngine.forEach(agreed);
        }
        return Optional.empty();
    }

    /** Runs a script's commands as the operator. Returns them as far as the first on which the two differ, if any. */
    static Optional<String> differenceOn(Script script) {
        List<Sent> steps = Step.of(script).stream()
                .map(step -> new Sent(step.command(), Actor.OPERATOR, step.timeNs(), false, false))
                .toList();
        Comparison comparison = new Comparison();
        return steps.stream().allMatch(comparison::agreeOn) ? Optional.empty() : Optional.of(comparison.describe());
    }

    private boolean agreeOn(Sent step) {
        steps.add(step);
        if (step.restoreFirst) {
            engine.restore();
        }
        fromEngine = engine.apply(step.actor, step.timeNs, step.command == null ? null : step.asSent());
        fromReference = step.command == null
                ? reference.advanceTo(step.timeNs)
                : reference.apply(
                        step.actor.login(), step.timeNs, new UnsafeBuffer(step.command), 0, step.command.length);
        return Arrays.deepEquals(fromEngine.toArray(), fromReference.toArray());
    }

    /** Drops ever smaller runs of commands for as long as the two still differ. */
    private Comparison shrunk(int setUpCommands) {
        Comparison smallest = this;
        for (int run = steps.size() / 2; run > 0; run = run * 2 / 3) {
            for (int from = smallest.steps.size() - 1 - run; from >= setUpCommands; from -= run) {
                List<Sent> fewer = new ArrayList<>(smallest.steps);
                fewer.subList(Math.min(from, fewer.size()), Math.min(from + run, fewer.size()))
                        .clear();
                Comparison trial = new Comparison();
                smallest = fewer.stream().allMatch(trial::agreeOn) ? smallest : trial;
            }
        }
        return smallest;
    }

    private String describe() {
        StringBuilder text = new StringBuilder();
        long timeNs = 0;
        for (Sent step : steps) {
            if (step.timeNs != timeNs) {
                timeNs = step.timeNs;
                text.append("clock time=").append(timeNs).append('\n');
            }
            if (step.command == null) {
                continue;
            }
            text.append(ScriptLines.command(new UnsafeBuffer(step.command), 0, step.command.length));
            text.append(" # ").append(step.actor.role()).append(" login ").append(step.actor.login());
            text.append(step.omitsFirm ? ", firm omitted" : "");
            text.append(step.restoreFirst ? ", after a restore\n" : "\n");
        }
        fromEngine.forEach(
                event -> text.append("# engine:    " + EventPrinter.text(new UnsafeBuffer(event), 0) + "\n"));
        fromReference.forEach(
                event -> text.append("# reference: " + EventPrinter.text(new UnsafeBuffer(event), 0) + "\n"));
        return text.toString();
    }
}
