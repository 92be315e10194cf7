package dev.tontine.importers.schedule;

import static dev.tontine.input.InputException.quote;

import dev.tontine.input.InputException;
import dev.tontine.input.Words;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of a schedule file. */
final class CalendarValues {
    private static final Pattern TIME =
            Pattern.compile("(?i)(\\d\\d?)[:.](\\d\\d)(?::(\\d\\d))?(?:\\h*([ap])\\.?m\\.?)?");
    private static final Pattern DATE = Pattern.compile("(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)");
    private static final List<String> WEEKDAYS = Arrays.stream(DayOfWeek.values())
            .map(day -> Words.normal(day.name()))
            .toList();

    private CalendarValues() {}

    /** A region, and never an abbreviation such as EST, which would ignore daylight saving. */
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

    static LocalTime time(String text) {
        Matcher parts = TIME.matcher(text);
        if (parts.matches()) {
            int hour = Integer.parseInt(parts.group(1));
            int minute = Integer.parseInt(parts.group(2));
            int second = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
            String half = parts.group(4);
            if (minute < 60 && second < 60 && (half == null ? hour < 24 : hour >= 1 && hour <= 12)) {
                return LocalTime.of(
                        half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0), minute, second);
            }
        }
        throw new InputException(quote(text) + " is not a time of day, such as 09:30 or 4:00 pm");
    }

    static LocalDate date(String text) {
        Matcher parts = DATE.matcher(text);
        if (!parts.matches()) {
            throw new InputException(quote(text) + " is not a date with the year first, such as 2027-01-18");
        }
        try {
            return LocalDate.of(
                    Integer.parseInt(parts.group(1)),
                    Integer.parseInt(parts.group(3)),
                    Integer.parseInt(parts.group(4)));
        } catch (DateTimeException e) {
            throw new InputException("there is no such day as " + quote(text));
        }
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
