package dev.tontine.archive.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.input.InputException;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MomentParserTest {
    private final MomentParser inNewYork = new MomentParser(
            ZoneId.of("America/New_York"),
            () -> Instant.parse("2027-01-16T01:00:00Z").toEpochMilli() * 1_000_000);

    @ParameterizedTest
    @CsvSource({
        "4096, position 4096",
        "1800000000000000001, 2027-01-15T08:00:00.000000001Z",
        "9:30, 2027-01-15T14:30:00.000000000Z",
        "10:31:05.25, 2027-01-15T15:31:05.250000000Z",
        "10:31Z, 2027-01-15T10:31:00.000000000Z",
        "2027-07-15 9:30, 2027-07-15T13:30:00.000000000Z",
        "2027-01-15T09:30:00+01:00, 2027-01-15T08:30:00.000000000Z",
        "2027-01-15T09:30:00-0500, 2027-01-15T14:30:00.000000000Z",
        "2027-01-15, 2027-01-15T05:00:00.000000000Z"
    })
    void shouldReadAPositionOrATime(String text, String moment) {
        assertThat(inNewYork.first(text)).hasToString(moment);
    }

    @Test
    void shouldEndADayAtItsLastInstant() {
        assertThat(inNewYork.last("2027-01-15")).hasToString("2027-01-16T04:59:59.999999999Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "25:00", "2027-02-30", "9999-01-01", "99999999999999999999", "1/15/2027"})
    void shouldRefuseAnythingElse(String text) {
        assertThatThrownBy(() -> inNewYork.first(text)).isInstanceOf(InputException.class);
    }
}
