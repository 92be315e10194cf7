package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static final String DAY = """
            instrument symbol=XYZ close=10.00
            order id=1 side=buy qty=100 price=10.00
            schedule entries=late@2026-01-05T21:00:00Z,closed@2026-01-06T01:00:00Z,core@2026-01-06T14:30:00Z
            """;

    @Test
    void shouldCatchUpOnEveryChangeThatWasMissed() {
        TestVenue venue = new TestVenue(true);
        assertThat(venue.run(DAY + "clock time=2026-01-06T15:00:00Z"))
                .map(event -> event.replaceAll("^phase-changed .*phase=(\\S+).*", "$1")
                        .split(" ")[0])
                .endsWith("late", "auction-held", "closed", "cancelled", "core", "auction-held");
        assertThat(venue.engine().nextScheduledTimeNs()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void shouldPassOverAChangeThatTheOperatorHasOvertaken() {
        assertThat(new TestVenue().run(DAY + "phase name=closed\nclock time=2026-01-06T02:00:00Z"))
                .filteredOn(event -> event.startsWith("phase-changed"))
                .hasSize(1);
    }

    @Test
    void shouldRefuseTimesThatDoNotRiseFromNow() {
        TestVenue.check("""
                clock time=2026-01-05T12:00:00Z
                schedule entries=late@2026-01-05T11:00:00Z
                expect rejected detail=schedule
                schedule entries=late@2026-01-05T14:00:00Z,closed@2026-01-05T13:00:00Z
                expect rejected detail=schedule
                """);
    }
}
