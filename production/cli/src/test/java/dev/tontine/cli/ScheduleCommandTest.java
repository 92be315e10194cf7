package dev.tontine.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.EngineTarget;
import dev.tontine.script.Transcript;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleCommandTest {
    private static final String HOURS = "zone = America/New_York\ncore = 09:30\nclosed = 16:00\n";

    @Test
    void shouldKeepLocalHoursAcrossBothDaylightSavingChanges() {
        assertThat(entries(HOURS, "2027-03-12", 4))
                .containsExactly(
                        "core@2027-03-12T09:30:00-05:00",
                        "closed@2027-03-12T16:00:00-05:00",
                        "core@2027-03-15T09:30:00-04:00",
                        "closed@2027-03-15T16:00:00-04:00");
        assertThat(entries(HOURS, "2027-11-05T14:00:00Z", 4))
                .containsExactly(
                        "closed@2027-11-05T16:00:00-04:00",
                        "core@2027-11-08T09:30:00-05:00",
                        "closed@2027-11-08T16:00:00-05:00");
    }

    @Test
    void shouldPlaceATimeThatTheClocksSkipOrRepeat() {
        String sundays = HOURS + "days = Sun\npre-open = 01:30\nearly = 02:30";
        assertThat(entries(sundays, "2027-03-14", 1)).contains("early@2027-03-14T03:30:00-04:00");
        assertThat(entries(sundays, "2027-11-07", 1)).contains("pre-open@2027-11-07T01:30:00-04:00");
        assertThat(Outcome.withInput(sundays.replace("09:30", "03:15"), "schedule", "--from=2027-03-14", "-")
                        .err())
                .contains("on 2027-03-14 the clocks go forward");
    }

    @Test
    void shouldSkipHolidaysAndCloseEarly() {
        String file = HOURS + "holiday = 2027-11-23, 2027-11-25\nearly-close = 2027-11-24 13:00\n"
                + "early-close = 2027-11-26 1:00 pm 3:00 pm";
        assertThat(entries(file, "2027-11-23", 4))
                .containsExactly(
                        "core@2027-11-24T09:30:00-05:00",
                        "closed@2027-11-24T13:00:00-05:00",
                        "core@2027-11-26T09:30:00-05:00",
                        "late@2027-11-26T13:00:00-05:00",
                        "closed@2027-11-26T15:00:00-05:00");
    }

    @Test
    void shouldReadTheFileAsPeopleTypeIt() {
        String typed =
                "Our hours\r\n\r\nCLOSED=4:00 PM # bell\r\n\tZone = \"america/new york\"\r\nCore = 9:30\r\nDays = Monday to Friday";
        assertThat(entries(typed, "2027-03-12", 9)).isEqualTo(entries(HOURS, "2027-03-12", 9));
    }

    @Test
    void shouldDriveAnEngineThroughTheExampleAtItsLongest() {
        String file = Outcome.ROOT.resolve("examples/new-york.schedule").toString();
        String script =
                Outcome.of("schedule", "--from=2026-12-24", "--days=400", file).out();
        assertThat(Transcript.of("phase name=closed\n" + script + "clock time=2026-12-28T08:30:00Z", new EngineTarget())
                        .events())
                .filteredOn(event -> event.startsWith("phase-changed"))
                .extracting(event -> event.replaceAll(".*phase=(\\S+).*", "$1"))
                .containsExactly("closed", "pre-open", "early", "core", "late", "closed", "pre-open");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            holliday = 2027-01-01          | unknown key 'holliday'; did you mean 'holiday'?
            holiday = 01/02/2027           | the year first
            holiday = 2027-02-30           | no such day
            holiday 2027-01-01             | is not key = value
            core = 10:00                   | given twice
            late = 4:00                    | late at 04:00 is not after the phase before it
            late = 25:00                   | not a time of day
            days = Mon-Fry                 | unknown day 'Fry'
            early-close = 2027-11-26 09:00 | closed at 09:00 is not after
            early-close = 2027-11-27 13:00 | no trading day
            """)
    void shouldNameTheLineAndCause(String line, String cause) {
        Outcome outcome = Outcome.withInput(HOURS + line, "schedule", "-");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains("line 4: ", cause);
    }

    @Test
    void shouldInsistOnAZoneThatKnowsDaylightSaving() {
        assertThat(Outcome.withInput("zone = EST", "schedule", "-").err()).contains("such as America/New_York");
        assertThat(Outcome.withInput("core = 9:30", "schedule", "-").err()).contains("needs the key 'zone'");
    }

    private static List<String> entries(String file, String from, int days) {
        Outcome outcome = Outcome.withInput(file.getBytes(UTF_16), "schedule", "--from=" + from, "--days=" + days, "-");
        assertThat(outcome.err()).isEmpty();
        return List.of(outcome.out().split("schedule entries=")[1].strip().split(","));
    }

    @Test
    void shouldReadAnOffsetWithNoColon() {
        String file = "zone = America/New_York\ncore = 09:30\nclosed = 16:00";

        assertThat(entries(file, "2027-03-12T12:00:00-0500", 1))
                .hasSize(1)
                .isEqualTo(entries(file, "2027-03-12T12:00:00-05:00", 1));
    }
}
