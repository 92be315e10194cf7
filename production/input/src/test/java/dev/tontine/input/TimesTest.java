package dev.tontine.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2027-02-03T11:00:00-05:00",
                "2027-02-03T11:00:00-0500",
                "2027-02-03 11:00:00-05",
                "2027-02-03 11:00:00 -0500",
                "2027-02-03T21:30:00,000000000+0530",
                "2027-02-03T11:00-05:00[America/New_York]",
                "2027-02-03t16:00z",
                "2027/2/3 4:00 PM UTC",
                "1801670400000000000"
            })
    void shouldReadATimeAsCommonToolsWriteIt(String text) {
        assertThat(Instant.EPOCH.plusNanos(Times.epochNanos(text))).isEqualTo("2027-02-03T16:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "2027-02-03",
                "2027-02-03T11:00:00",
                "11:00:00Z",
                "2027-02-30T11:00:00Z",
                "2027-02-03T11:00:00-2500",
                "2027-02-03T11:00:00-050",
                "2027-02-03 13:00 pm Z",
                "02/03/2027 11:00Z",
                "2263-01-01T00:00Z"
            })
    void shouldRefuseATimeThatIsIncompleteOrImpossible(String text) {
        assertThatThrownBy(() -> Times.epochNanos(text)).isInstanceOf(InputException.class);
    }

    @Test
    void shouldReadADateWithMidnightButNoOtherTime() {
        assertThat(Times.date("2027-01-18T00:00:00-0500")).isEqualTo(LocalDate.of(2027, 1, 18));
        assertThatThrownBy(() -> Times.date("2027-01-18 09:30")).hasMessageContaining("not a date");
    }

    @Test
    void shouldRefuseAnOffsetOnADailyTime() {
        assertThatThrownBy(() -> Times.timeOfDay("09:30:00-0500")).hasMessageContaining("leave it out");
    }
}
