package dev.tontine.script;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.DeclareFirmDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.session.Framing;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunnerTest {
    @Test
    void shouldTieLateEventsToTheirLines() {
        List<Long> lines = new ArrayList<>();
        try (Script script = Script.of("cancel id=a qty=2\n\ncancel id=b qty=0\ncancel id=c qty=1")) {
            Runner.run(
                    script,
                    new LateTarget(),
                    (line, event, offset, length) -> lines.add(line),
                    mismatch -> lines.clear());
        }
        assertThat(lines).as("line 1 also declares its firm").containsExactly(1L, 1L, 1L, 4L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cancel id=a qty=2/expect cancelled id=a qty=1/expect cancelled qty=2.0 rule=stp-3 |
            cancel id=M.bid qty=1/EXPECT CANCELLED ID=M.BID                                   |
            cancel id=a qty=2                                                                 |
            cancel id=a qty=1/expect cancelled id=A                                           | 2
            cancel id=a qty=2/expect cancelled qty=2/expect cancelled qty=1                   | 2
            cancel id=a qty=1/expect rejected id=a                                            | 2
            cancel id=a qty=1/expect cancelled/expect cancelled                               | 3
            cancel id=a qty=2/expect cancelled                                                | 1
            cancel id=a qty=1/cancel id=b qty=1/expect cancelled id=b                         | 1
            """)
    void shouldCompareAllCheckedEventsInOrderOnTheKeysNamed(String text, Long failedLine) {
        assertThat(Transcript.of(text.replace('/', '\n'), new LateTarget()).mismatches())
                .extracting(Mismatch::differenceLine)
                .isEqualTo(failedLine == null ? List.of() : List.of(failedLine));
    }

    @Test
    void shouldShowExpectedBesideActual() {
        String script = "cancel id=a qty=1\nexpect cancelled id=a\nexpect trade price=22";
        assertThat(Transcript.of(script, new LateTarget()).mismatches().get(0)).hasToString("""
                script, line 3: expectation failed
                  line 1: cancel id=a qty=1
                    expected          | actual
                    cancelled id=a    | cancelled id=a qty=1 leaves=0 reason=self-trade symbol=XYZ firm=A rule=STP-3
                  > trade price=22.00 | (nothing)""");
    }

    @Test
    void shouldDeclareNoFirmThatTheVenueHasOrThatAnEarlierScriptDeclared() {
        FirmPolicy firms = new FirmPolicy(false, warning -> {});
        firms.setVenue(List.of("OLD"), false, true);
        LateTarget target = new LateTarget();
        try (Script script = Script.of("mass-cancel firm=OLD\nmass-cancel firm=NEW")) {
            Runner.run(script, target, firms, false, (line, event, offset, length) -> {}, mismatch -> {});
            Runner.run(script, target, firms, false, (line, event, offset, length) -> {}, mismatch -> {});
        }

        assertThat(target.declared).containsExactly("NEW");
    }

    /** Answers nothing until the end. A cancel then gets as many events as its qty. */
    private static final class LateTarget implements Target {
        private final List<Runnable> replies = new ArrayList<>();
        private final List<String> declared = new ArrayList<>();
        private Answers answers;

        @Override
        public void answerTo(Answers receiver) {
            answers = receiver;
        }

        @Override
        public void send(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
            if (Framing.templateId(command, offset) == CancelOrderDecoder.TEMPLATE_ID) {
                CancelOrderDecoder cancel =
                        new CancelOrderDecoder().wrapAndApplyHeader(command, offset, new MessageHeaderDecoder());
                for (int qty = 1; qty <= cancel.qty(); qty++) {
                    DirectBuffer event = Events.cancelled(cancel.id(), qty);
                    replies.add(() -> answers.onEvents(event, 0, event.capacity()));
                }
            }
            if (Framing.templateId(command, offset) == DeclareFirmDecoder.TEMPLATE_ID) {
                String firm = new DeclareFirmDecoder()
                        .wrapAndApplyHeader(command, offset, new MessageHeaderDecoder())
                        .firm();
                declared.add(firm);
                DirectBuffer event = Events.firmSet(firm);
                replies.add(() -> answers.onEvents(event, 0, event.capacity()));
            }
            replies.add(answers::onAnswered);
        }

        @Override
        public void awaitAnswers() {
            replies.forEach(Runnable::run);
            replies.clear();
        }
    }
}
