package dev.tontine.script;

import dev.tontine.schema.RejectedDecoder;
import dev.tontine.script.Spool.Step;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/** Sends a script to a target, ties each event to its line, and checks the expectations. */
public final class Runner {
    private final Script script;
    private final Target target;
    private final EventListener listener;
    private final Consumer<Mismatch> mismatches;
    private final Queue<Sent> unanswered = new ArrayDeque<>();
    private final ExpandableArrayBuffer copy = new ExpandableArrayBuffer();
    private final Firms firms;
    private long rejects;
    private Sender sender = Sender.OPERATOR;
    private long timeNs;
    private @Nullable Check nextCheck;

    /** Takes a run's events. */
    @FunctionalInterface
    public interface EventListener {
        /** Takes one event, with the line of the command that caused it. The bytes are valid until it returns. */
        void onEvent(long line, DirectBuffer event, int offset, int length);
    }

    /** What is done about the firms that a script does not name or declare. */
    public enum Firms {
        /** Each is declared as it is first named. */
        DECLARED,
        /** None is declared. */
        AS_THEY_ARE,
        /** None is declared, and a command that names none is for its sender's. */
        SENDERS_OWN
    }

    private record Sent(long line, Step step, @Nullable Check check) {}

    private Runner(Script script, Target target, Firms firms, EventListener listener, Consumer<Mismatch> mismatches) {
        this.script = script;
        this.firms = firms;
        this.target = target;
        this.listener = listener;
        this.mismatches = mismatches;
        this.nextCheck = script.hasExpectations() ? new Check() : null;
    }

    /** Runs a whole script, past any failed expectation, and returns once its last command is answered. */
    public static void run(Script script, Target target, EventListener listener, Consumer<Mismatch> mismatches) {
        run(script, target, Firms.DECLARED, listener, mismatches);
    }

    /** The same, with a choice about firms. It returns how many rejects there were. */
    public static long run(
            Script script, Target target, Firms firms, EventListener listener, Consumer<Mismatch> mismatches) {
        Runner runner = new Runner(script, target, firms, listener, mismatches);
        target.answerTo(runner.new Answers());
        script.forEachStep(runner::take);
        target.awaitAnswers();
        if (!runner.unanswered.isEmpty()) {
            throw new IllegalStateException(script.name() + ", line "
                    + runner.unanswered.element().line() + ": the command was never answered");
        }
        return runner.rejects;
    }

    private void take(Step step, long line, DirectBuffer bytes, int offset, int length) {
        switch (step) {
            case TEXT -> {
                if (nextCheck != null) {
                    nextCheck.of(bytes.getStringWithoutLengthUtf8(offset, length));
                }
            }
            case EXPECTATION ->
                Objects.requireNonNull(nextCheck)
                        .expect(Expectation.of(line, bytes.getStringWithoutLengthUtf8(offset, length)));
            case SENDER ->
                sender = Directives.sender(Objects.requireNonNull(
                        Tokenizer.parse(line, bytes.getStringWithoutLengthUtf8(offset, length))));
            case DECLARATION -> {
                if (firms == Firms.DECLARED) {
                    unanswered.add(new Sent(line, step, null));
                    target.send(Sender.OPERATOR, timeNs, bytes, offset, length);
                }
            }
            case COMMAND -> send(line, bytes, offset, length);
            case COMMAND_OF_ASSUMED_FIRM -> {
                copy.putBytes(0, bytes, offset, length);
                if (firms == Firms.SENDERS_OWN) {
                    Verbs.sending(Layout.templateIdAt(copy, 0)).get(0).clearFirm(copy);
                }
                send(line, copy, 0, length);
            }
            case CLOCK -> {
                timeNs = bytes.getLong(offset);
                await(line, step);
                target.advanceTo(timeNs);
            }
        }
    }

    private void send(long line, DirectBuffer command, int offset, int length) {
        await(line, Step.COMMAND);
        target.send(sender, timeNs, command, offset, length);
    }

    private void await(long line, Step step) {
        unanswered.add(new Sent(line, step, nextCheck));
        nextCheck = nextCheck == null ? null : new Check();
    }

    private final class Answers implements Target.Answers {
        @Override
        public void onEvents(DirectBuffer events, int offset, int length) {
            Sent sent = unanswered.element();
            for (int at = offset; at < offset + length; at += Layout.sizeAt(events, at)) {
                // If a firm cannot be declared, the command that names it is rejected too. Once is enough.
                boolean rejected = Layout.templateIdAt(events, at) == RejectedDecoder.TEMPLATE_ID;
                if (sent.step == Step.DECLARATION && rejected) {
                    continue;
                }
                rejects += rejected ? 1 : 0;
                listener.onEvent(sent.line, events, at, Layout.sizeAt(events, at));
                if (sent.check != null) {
                    sent.check.onEvent(events, at);
                }
            }
        }

        @Override
        public void onAnswered() {
            Sent sent = unanswered.remove();
            if (sent.check != null) {
                sent.check.mismatch(script.name(), sent.line).ifPresent(mismatches);
            }
        }
    }
}
