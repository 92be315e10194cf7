package dev.tontine.drills.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.drills.check.Verdict;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Text;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.Role;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.script.Script;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each check of the FIX firms catches a planted fault. */
class FixCheckTest {
    private static final String ACCEPTED = "34=2|11=1|37=b|17=b-1|150=0|14=0|6=0";
    private static final String FIRST_FILL = "34=3|11=1|37=b|17=T1B|150=F|32=100|31=10|14=100|6=10";
    private static final String SECOND_FILL = "34=4|11=1|37=b|17=T2B|150=F|32=200|31=10.01|14=300|6=10.006667";
    private static final String TOLD = String.join(" ", ACCEPTED, FIRST_FILL, SECOND_FILL);

    @Test
    void shouldPassAFirmThatWasToldWhatTheLogHas() {
        assertThat(problems(TOLD, 1)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "6=10.006667; 6=10.01; AvgPx",
                "14=300; 14=200; CumQty",
                "T2B; T1B; repeats an ExecID",
                "34=4; 34=3; out of sequence",
                "34=4|11=1; 34=4|11=3; before any answer to ClOrdID 2",
                "|31=10.01|14=300|6=10.006667; |31=10|14=300|6=10; where the log has order b filled 200 at 10.01",
                "150=F|32=200|31=10.01|14=300|6=10.006667; 150=D|14=100|6=10; it was told nothing",
                "10.006667; 10.006667 34=5|11=1|37=b|17=b-2|150=4|14=300|6=10.006667; has no cause"
            })
    void shouldCatchAWrongReport(String right, String wrong, String problem) {
        assertThat(problems(TOLD.replace(right, wrong), 1))
                .singleElement()
                .asString()
                .contains(problem);
    }

    @Test
    void shouldCatchALostOrARepeatedOrder() {
        assertThat(problems(TOLD)).singleElement().asString().contains("0 of its 1 requests");
        assertThat(problems(TOLD, 1, 1)).singleElement().asString().contains("ClOrdID 1 where 2 is due");
    }

    @Test
    void shouldCatchAResendThatLacksOrChangesAReport() {
        Blotter blotter = blotterOf(TOLD);
        blotter.expectResend();
        Stream.of(ACCEPTED, ACCEPTED).forEach(report -> blotter.onResent(fields("43=Y|" + report)));
        assertThat(blotter.resendDue()).isEqualTo(2);
        assertThat(blotter.fault()).isEmpty();

        blotter.onResent(fields(FIRST_FILL.replace("T1B", "T7B")));
        assertThat(blotter.fault()).get().asString().contains("is not as it was first sent");
    }

    private static List<Verdict.Problem> problems(String reported, int... logged) {
        FixCheck check = new FixCheck(List.of(new FixCheck.Firm("a", "A", 1, blotterOf(reported))));
        for (int clOrdId : logged) {
            byte[] note = Note.of(Note.Kind.REQUEST, 0, "D", new Fields().add(11, clOrdId))
                    .appendTo(new Text(), Format.NEWEST)
                    .toString()
                    .getBytes(ISO_8859_1);
            check.onNote(
                    new Sender("a", new Actor(1, Role.TRADER, Name.of("A"))),
                    1,
                    new UnsafeBuffer(note),
                    0,
                    note.length);
        }
        Engine engine = new Engine((events, start, length) -> {
            for (int at = start; at < start + length; at += Framing.messageLength(events, at)) {
                check.onEvent(events, at, Framing.messageLength(events, at));
            }
        });
        try (Script script = Script.of("""
                instrument symbol=X
                order id=s1 firm=B side=sell qty=100 price=10.00
                order id=s2 firm=B side=sell qty=200 price=10.01
                order id=b firm=A side=buy qty=500 price=10.01
                """)) {
            script.forEachCommand(
                    (command, offset, length) -> engine.apply(Actor.OPERATOR, 0, command, offset, length));
        }
        return check.finish();
    }

    private static Blotter blotterOf(String reported) {
        Blotter blotter = new Blotter();
        Stream.of(reported.split(" ")).map(FixCheckTest::fields).forEach(blotter::onReport);
        return blotter;
    }

    private static Fields fields(String report) {
        return Fields.parse(("35=8|" + report + "|").replace('|', Fields.SOH));
    }
}
