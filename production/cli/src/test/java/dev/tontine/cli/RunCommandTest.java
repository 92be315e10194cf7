package dev.tontine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.EngineTarget;
import dev.tontine.script.Transcript;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
    private static final String SCRIPT = example("first.script");

    @Test
    void shouldPrintOnlyJsonObjects() {
        Outcome run = Outcome.of("run", "--json", SCRIPT);
        assertThat(run.status()).isZero();
        assertThat(run.err()).matches("tontine: \\d+ commands, 0 rejects\n");
        assertThat(run.out().lines())
                .allMatch(line -> line.matches("\\{\"line\":\\d+,\"event\":.*,\"rule\":\"[A-Z]{3}-\\d+\"}"))
                .anyMatch(
                        line -> line.startsWith(
                                "{\"line\":4,\"event\":\"trade\",\"number\":1,\"symbol\":\"XYZ\","
                                        + "\"buy\":\"b1\",\"sell\":\"s1\",\"qty\":300,\"price\":\"22.00\",\"taker\":\"sell\",\"book\":\"lit\","));
    }

    @Test
    void shouldGiveTheSameEventsForCsvAndEachFileANewEngine() {
        String once = Outcome.of("run", SCRIPT).out().replaceAll("#.*", "");
        assertThat(Outcome.of("run", SCRIPT, example("first.csv")).out().replaceAll("#.*", ""))
                .isEqualTo(once + once);
    }

    @Test
    void shouldHaveEveryCommandOfTheExampleAccepted() {
        Outcome run = Outcome.of("run", example("every-command.script"));
        assertThat(run.out()).contains("book=basket").doesNotContain("rejected");
    }

    @Test
    void shouldExitWith1AndGoOnWhenAnExpectationFails() {
        Outcome run = Outcome.withInput("instrument symbol=X\nbook\nexpect resting id=a\nhalt", "run", "-");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("standard input, line 3", "> resting id=a | (nothing)");
        assertThat(run.out()).contains("halt-changed");
    }

    @Test
    void shouldRunNothingIfALaterFileCannotBeRead() {
        assertThat(Outcome.withInput("instrument symbol=X\nhlat", "run", SCRIPT, "-"))
                .isEqualTo(new Outcome(
                        2, "", "tontine: standard input, line 2: unknown command 'hlat'; did you mean 'halt'?\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            order id=a side=buy qty=0 price=1                     | id=a reason=invalid
            order id=a side=buy qty=5000001 price=1               | id=a reason=invalid
            order id=a side=buy qty=4294967297 price=1            | id=a reason=invalid
            order id=a side=buy qty=1 price=1 show=-2147483648    | id=a reason=invalid
            order id=a side=buy qty=1 price=0                     | id=a reason=invalid
            order id=a side=buy qty=1 price=99999999999999999999  | id=a reason=invalid
            order id=a side=buy qty=1 type=market price=-99999999999999999999 | id=a reason=invalid
            order id=a side=buy qty=1                             | id=a reason=invalid
            order id=a side=buy qty=1 price=1.005                 | id=a reason=tick detail=price
            order id=a side=buy qty=1 price=1 stop=1.005          | id=a reason=tick detail=stop
            order id=live side=buy qty=1 price=1                  | id=live reason=duplicate detail=id
            order id=a side=buy qty=1 price=1 symbol=Y            | id=a reason=unknown-symbol
            order id=a side=buy qty=1 price=1 firm=Café           | id=a reason=invalid
            order id=é side=buy qty=1 price=1                     | id=é reason=invalid
            order id=123456789012345678901 side=buy qty=1 price=1 | id=123456789012345678901 reason=invalid
            order id=123456789012345678901234567890 side=buy qty=1 price=1 | id=123456789012345678901234567890
            replace id=live qty=5 leaves=5                        | id=live reason=invalid
            cancel id=gone                                        | id=gone reason=unknown-order
            quote bid=1@1                                         | id="" command=quote
            raw hex=0102                                          | reason=invalid detail=truncated
            """)
    void shouldLetTheEngineRejectWhatItRefuses(String command, String keys) {
        String script =
                "instrument symbol=X\norder id=live side=buy qty=9 price=1\n" + command + "\nexpect rejected " + keys;
        assertThat(Outcome.withInput(script, "run", "--quiet", "-"))
                .isEqualTo(new Outcome(0, "", "tontine: 3 commands, 1 reject\n"));
    }

    @Test
    void shouldObeyTheSenderAndTheClock() {
        Transcript run = Transcript.of("""
                instrument symbol=X
                schedule entries=closed@2027-01-15T16:00:00-05:00
                as role=trader firm=T login=7
                order id=a side=buy qty=1 price=1
                halt
                expect rejected reason=not-allowed detail=role
                clock time=2027-01-15T20:59:59.999999999Z
                clock time=2027-01-15T21:00:00Z
                expect cancelled id=a firm=T reason=expired
                auto-declare state=off
                as role=operator
                kill-switch firm=NEW
                expect rejected detail=firm
                """, new EngineTarget());
        assertThat(run.mismatches()).isEmpty();
    }

    @Test
    void shouldEndQuietlyWhenItsReaderHasGone() {
        OutputStream closedPipe = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(Tontine.execute(new Streams(InputStream.nullInputStream(), closedPipe, err), "run", SCRIPT))
                .isEqualTo(ExitStatus.CLOSED_PIPE);
        assertThat(err.size()).isZero();
    }

    @Test
    void shouldHelpWhoeverIsLost() {
        assertThat(Outcome.of("--help").out()).contains("Examples:", "run");
        assertThat(Outcome.of("--version").out()).matches("tontine \\d+\\.\\d+\\.\\d+.*\n");
        assertThat(Outcome.of("run", "--jsn", SCRIPT).err()).contains("--json");
        assertThat(Outcome.of("run", "gone.script"))
                .isEqualTo(new Outcome(2, "", "tontine: gone.script: no such file\n"));
    }

    private static String example(String name) {
        return Outcome.ROOT.resolve("examples").resolve(name).toString();
    }

    @Test
    void shouldPrintTheChosenEventsAsATableOfTheirOwnColumns() {
        String script =
                "instrument symbol=X\norder id==b side=buy qty=100 price=10\norder id=s firm=B side=sell qty=40 price=10";
        Outcome outcome = Outcome.withInput(script, "run", "-", "--csv", "--events", "trade");

        assertThat(outcome.out()).hasLineCount(2).contains(",40,", "'=b").doesNotContain("accepted", "tif");
        assertThat(outcome.err()).isEqualTo("tontine: 3 commands, 0 rejects\n");
        assertThat(Outcome.withInput(script, "run", "-", "--events", "trades").err())
                .contains("did you mean 'trade'");
    }

    @Test
    void shouldStopAtTheFirstRejectOnlyWhenAsked() {
        String script = "instrument symbol=X\nhalt symbol=Y\nkill-switch firm=NEW\nphase name=closed";

        Outcome stopped = Outcome.withInput(script, "run", "--stop-on-reject", "-", SCRIPT);

        assertThat(stopped.status()).isOne();
        assertThat(stopped.out().lines()).hasSize(2).last().asString().startsWith("rejected");
        assertThat(stopped.err()).contains("standard input, line 2: stopped at this reject", "2 commands, 1 reject");
        assertThat(Outcome.withInput(script, "run", "-").out()).contains("phase-changed");
        assertThat(Outcome.of("run", "--stop-on-reject", SCRIPT)).isEqualTo(Outcome.of("run", SCRIPT));
    }

    @Test
    void shouldReadAnOffsetWithNoColonInScriptsAndCsv() {
        String csv = """
                command,symbol,id,side,qty,price,tif,until,time,event,reason
                instrument,X,,,,,,,,,
                order,X,g,buy,100,10.00,gtt,2027-02-03T11:00:00-0500,,,
                clock,,,,,,,,2027-02-03 16:00:00+0000,,
                expect,,g,,,,,,,cancelled,expired
                """;
        String script = "schedule entries=late@2027-02-03T16:00:00-0500,closed@2027-02-03T20:00:00-0500";

        assertThat(Outcome.withInput(csv, "run", "-q", "-").err()).isEqualTo("tontine: 2 commands, 0 rejects\n");
        assertThat(Outcome.withInput(script, "run", "-").out()).contains("schedule-loaded");
    }
}
