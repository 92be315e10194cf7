package dev.tontine.script;

import dev.tontine.schema.DeclareFirmDecoder;
import dev.tontine.schema.FirmSetDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.session.Framing;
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
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final FirmPolicy firms;
    private final boolean stopOnReject;
    private long commands;
    private long rejects;
    private long lastRejectLine;
    private Sender sender = Sender.OPERATOR;
    private long timeNs;
    private @Nullable ExpectationCheck nextCheck;

    /** Takes a run's events. */
    @FunctionalInterface
    public interface EventListener {
        /** Takes one event, with the line of the command that caused it. The bytes are valid until it returns. */
        void onEvent(long line, DirectBuffer event, int offset, int length);
    }

    /** How many commands a run sent and how many rejects came back, with the line of the last reject or 0. */
    public record Totals(long commands, long rejects, long lastRejectLine) {}

    private record Sent(long line, Step step, @Nullable ExpectationCheck check) {}

    private Runner(
            Script script,
            Target target,
            FirmPolicy firms,
            boolean stopOnReject,
            EventListener listener,
            Consumer<Mismatch> mismatches) {
        this.script = script;
        this.firms = firms;
        this.stopOnReject = stopOnReject;
        this.target = target;
        this.listener = listener;
        this.mismatches = mismatches;
        this.nextCheck = script.hasExpectations() ? new ExpectationCheck() : null;
    }

    /** Runs a whole script, past any failed expectation, and returns once its last command is answered. */
    public static void run(Script script, Target target, EventListener listener, Consumer<Mismatch> mismatches) {
        run(script, target, new FirmPolicy(false, warning -> {}), false, listener, mismatches);
    }

    /**
     * Runs a script under a policy on firms.
     *
     * @param stopOnReject whether to send nothing after a rejected command. Commands are then not pipelined
     */
    public static Totals run(
            Script script,
            Target target,
            FirmPolicy firms,
            boolean stopOnReject,
            EventListener listener,
            Consumer<Mismatch> mismatches) {
        Runner runner = new Runner(script, target, firms, stopOnReject, listener, mismatches);
        target.answerTo(runner.new Answers());
        script.forEachStep(runner::execute);
        target.awaitAnswers();
        if (!runner.unanswered.isEmpty()) {
            throw new IllegalStateException(script.name() + ", line "
                    + runner.unanswered.element().line() + ": the command was never answered");
        }
        return new Totals(runner.commands, runner.rejects, runner.lastRejectLine);
    }

    private void execute(int kind, long line, DirectBuffer bytes, int offset, int length) {
        Step step = Step.of(kind);
        if (stopOnReject && rejects > 0) {
            return;
        }
        switch (step) {
            case TEXT -> {
                if (nextCheck != null) {
                    nextCheck.setCommand(bytes.getStringWithoutLengthUtf8(offset, length));
                }
            }
            case EXPECTATION ->
                Objects.requireNonNull(nextCheck)
                        .expect(Expectation.of(line, bytes.getStringWithoutLengthUtf8(offset, length)));
            case SENDER ->
                sender = Directives.sender(Objects.requireNonNull(
                        Tokenizer.parse(line, bytes.getStringWithoutLengthUtf8(offset, length))));
            case DECLARATION -> {
                if (firms.shouldDeclare(new DeclareFirmDecoder()
                        .wrapAndApplyHeader(bytes, offset, header)
                        .firm())) {
                    unanswered.add(new Sent(line, step, null));
                    target.send(Sender.OPERATOR, timeNs, bytes, offset, length);
                }
            }
            case COMMAND -> send(line, bytes, offset, length);
            case COMMAND_OF_ASSUMED_FIRM -> {
                copy.putBytes(0, bytes, offset, length);
                if (firms.usesLoginsFirm()) {
                    Verbs.forTemplate(Framing.templateId(copy, 0)).get(0).clearFirm(copy);
                }
                send(line, copy, 0, length);
            }
            case CLOCK -> {
                timeNs = bytes.getLong(offset);
                expectAnswer(line, step);
                target.advanceTo(timeNs);
            }
        }
    }

    private void send(long line, DirectBuffer command, int offset, int length) {
        expectAnswer(line, Step.COMMAND);
        target.send(sender, timeNs, command, offset, length);
        commands++;
        if (stopOnReject) {
            target.awaitAnswers();
        }
    }

    private void expectAnswer(long line, Step step) {
        unanswered.add(new Sent(line, step, nextCheck));
        nextCheck = nextCheck == null ? null : new ExpectationCheck();
    }

    private final class Answers implements Target.Answers {
        @Override
        public void onEvents(DirectBuffer events, int offset, int length) {
            Sent sent = unanswered.element();
            for (int at = offset; at < offset + length; at += Framing.messageLength(events, at)) {
                int templateId = Framing.templateId(events, at);
                if (templateId == FirmSetDecoder.TEMPLATE_ID) {
                    firms.onDeclared(new FirmSetDecoder()
                            .wrapAndApplyHeader(events, at, header)
                            .firm());
                } else if (templateId == RejectedDecoder.TEMPLATE_ID) {
                    if (sent.step == Step.DECLARATION) {
                        // The command that names the firm is rejected too, and one reject is enough.
                        continue;
                    }
                    rejects++;
                    lastRejectLine = sent.line;
                }
                listener.onEvent(sent.line, events, at, Framing.messageLength(events, at));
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
