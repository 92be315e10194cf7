package dev.tontine.importers.schedule;

import dev.tontine.input.InputException;
import dev.tontine.schema.Phase;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * When a venue trades.
 *
 * @param hours when each phase of an ordinary day begins
 * @param specialDays the hours of the days that differ; a holiday has none
 */
record TradingCalendar(
        ZoneId zone,
        Set<DayOfWeek> weekdays,
        Map<Phase, LocalTime> hours,
        Map<LocalDate, Map<Phase, LocalTime>> specialDays) {
    static final List<Phase> PHASES = List.of(Phase.PRE_OPEN, Phase.EARLY, Phase.CORE, Phase.LATE, Phase.CLOSED);

    /** A phase and when it begins. */
    record Change(Phase phase, ZonedDateTime time) {}

    /**
     * A day's phase changes. A time that daylight saving skips falls an hour later, and a time that it repeats is taken
     * at its first occurrence.
     */
    List<Change> changesOn(LocalDate day) {
        Map<Phase, LocalTime> times =
                specialDays.getOrDefault(day, weekdays.contains(day.getDayOfWeek()) ? hours : Map.of());
        List<Change> changes = new ArrayList<>();
        for (Phase phase : PHASES) {
            LocalTime local = times.get(phase);
            if (local == null) {
                continue;
            }
            ZonedDateTime time = ZonedDateTime.of(day, local, zone);
            if (!changes.isEmpty() && !time.isAfter(changes.get(changes.size() - 1).time)) {
                throw new InputException("on " + day + " the clocks go forward, and the phases fall out of order");
            }
            changes.add(new Change(phase, time));
        }
        return changes;
    }
}
