package dev.tontine.importers.schedule;

import static dev.tontine.input.InputException.quote;

import dev.tontine.input.InputException;
import dev.tontine.input.Words;
import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads the time zone and weekdays of a schedule file. */
final class CalendarValues {
    private static final List<String> WEEKDAYS =
            Arrays.stream(DayOfWeek.values()).map(Words::of).toList();

    private CalendarValues() {}

    /** Reads a region. An abbreviation such as EST is refused, since it would ignore daylight saving. */
    static ZoneId zone(String text) {
        Set<String> known = new TreeSet<>(ZoneId.getAvailableZoneIds());
        known.removeIf(id -> !id.contains("/") && !id.equals("UTC"));
        for (String id : known) {
            if (Words.normal(id).equals(Words.normal(text))) {
                return ZoneId.of(id);
            }
        }
        String advice = Words.nearest(text, known)
                .filter(near -> text.contains("/"))
                .map(near -> "did you mean '" + near + "'?")
                .orElse("name a region, such as America/New_York");
        throw new InputException("unknown time zone " + quote(text) + "; " + advice);
    }

    /** Days and ranges of days, as in {@code Mon-Thu, Sat}. A range may wrap, as {@code Sun-Thu} does. */
    static Set<DayOfWeek> weekdays(String text) {
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (String range :
                text.replaceAll("(?i)\\h*\\p{Pd}\\h*|\\h+to\\h+", "-").split("[,;\\h]+", -1)) {
            String[] ends = range.split("-", 2);
            DayOfWeek last = weekday(ends[ends.length - 1]);
            for (DayOfWeek day = weekday(ends[0]); day != last; day = day.plus(1)) {
                days.add(day);
            }
            days.add(last);
        }
        return days;
    }

    private static DayOfWeek weekday(String text) {
        String word = Words.normal(text);
        for (int i = 0; i < WEEKDAYS.size(); i++) {
            if (word.length() >= 2 && WEEKDAYS.get(i).startsWith(word)) {
                return DayOfWeek.of(i + 1);
            }
        }
        throw Words.unknown("day", text, WEEKDAYS);
    }
}
