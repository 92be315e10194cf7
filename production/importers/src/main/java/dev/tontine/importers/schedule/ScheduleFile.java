package dev.tontine.importers.schedule;

import static dev.tontine.input.InputException.quote;

import dev.tontine.input.InputException;
import dev.tontine.input.TextFile;
import dev.tontine.input.Times;
import dev.tontine.input.Words;
import dev.tontine.schema.Phase;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a schedule file: lines of {@code key = value}, in any order. */
final class ScheduleFile {
    private static final int MAX_LINE_CHARS = 4_096;
    private static final String HOLIDAY = "holiday";
    private static final String EARLY_CLOSE = "early-close";
    private static final List<String> PHASE_KEYS =
            TradingCalendar.PHASES.stream().map(Words::of).toList();
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("zone", "days", HOLIDAY, EARLY_CLOSE), PHASE_KEYS.stream())
            .toList();

    private final TextFile file;
    private final Set<String> given = new HashSet<>();
    private final Map<Phase, LocalTime> hours = new EnumMap<>(Phase.class);
    private final Map<Phase, Long> lineOf = new EnumMap<>(Phase.class);
    private final Map<LocalDate, Map<Phase, LocalTime>> specialDays = new HashMap<>();
    private final List<EarlyClose> earlyCloses = new ArrayList<>();
    private Set<DayOfWeek> weekdays = EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);
    private @Nullable ZoneId zone;

    private record EarlyClose(long line, LocalDate day, LocalTime coreEnds, LocalTime closes) {}

    private ScheduleFile(TextFile file) {
        this.file = file;
    }

    /** The calendar, or an {@link InputException} that names the line. */
    static TradingCalendar read(TextFile file) {
        ScheduleFile reader = new ScheduleFile(file);
        for (String line = file.readLine(); line != null; line = file.readLine()) {
            try {
                reader.parseLine(Words.trim(line.split("#", 2)[0]));
            } catch (InputException e) {
                throw e.at(file.name(), file.lineNumber());
            }
        }
        return reader.calendar();
    }

    private void parseLine(String line) {
        if (line.length() > MAX_LINE_CHARS) {
            throw new InputException("the line is longer than the limit of " + MAX_LINE_CHARS + " characters");
        }
        String[] sides = line.split("=", 2);
        if (sides.length == 1) {
            boolean isTitle = given.isEmpty() && !KEYS.contains(Words.normal(line.split("[\\h:]", 2)[0]));
            if (isTitle || line.matches("[\\h,;]*|;.*")) {
                return;
            }
            throw new InputException(quote(line) + " is not key = value");
        }
        String key = Words.normal(sides[0]);
        String value = Words.trim(sides[1]).replaceFirst("^[\"'“](.*)[\"'”]$", "$1");
        if (!KEYS.contains(key)) {
            throw Words.unknown("key", key, KEYS);
        }
        if (!given.add(key) && !key.equals(HOLIDAY) && !key.equals(EARLY_CLOSE)) {
            throw new InputException("the key '" + key + "' is given twice");
        }
        set(key, value);
    }

    private void set(String key, String value) {
        switch (key) {
            case "zone" -> zone = CalendarValues.zone(value);
            case "days" -> weekdays = CalendarValues.weekdays(value);
            case HOLIDAY -> items(value).forEach(day -> specialDays.put(Times.date(day), Map.of()));
            case EARLY_CLOSE -> earlyCloses.add(earlyClose(items(value)));
            default -> {
                Phase phase = TradingCalendar.PHASES.get(PHASE_KEYS.indexOf(key));
                hours.put(phase, Times.timeOfDay(value));
                lineOf.put(phase, file.lineNumber());
            }
        }
    }

    /** Splits a list at spaces or commas, except before "am" or "pm". */
    private static List<String> items(String value) {
        return List.of(value.split("(?i)[,;\\h]++(?![ap]\\.?m)", -1));
    }

    private EarlyClose earlyClose(List<String> items) {
        if (items.size() < 2 || items.size() > 3) {
            throw new InputException("early-close needs a date, the end of the core session and, if a late session"
                    + " follows, its end: 2027-11-26 13:00 17:00");
        }
        return new EarlyClose(
                file.lineNumber(),
                Times.date(items.get(0)),
                Times.timeOfDay(items.get(1)),
                Times.timeOfDay(items.get(items.size() - 1)));
    }

    private TradingCalendar calendar() {
        if (zone == null || !hours.containsKey(Phase.CORE) || !hours.containsKey(Phase.CLOSED)) {
            String missing = Stream.of("zone", "core", "closed")
                    .filter(key -> !given.contains(key))
                    .findFirst()
                    .orElseThrow();
            throw new InputException("a schedule needs the key '" + missing + "'").in(file.name());
        }
        checkOrder(hours, lineOf);
        earlyCloses.forEach(this::applyEarlyClose);
        return new TradingCalendar(zone, weekdays, hours, specialDays);
    }

    private void applyEarlyClose(EarlyClose early) {
        Map<Phase, LocalTime> times = new EnumMap<>(hours);
        times.remove(Phase.LATE);
        times.put(Phase.CLOSED, early.closes);
        if (!early.closes.equals(early.coreEnds)) {
            times.put(Phase.LATE, early.coreEnds);
        }
        checkOrder(times, Map.of(Phase.LATE, early.line, Phase.CLOSED, early.line));
        if (!weekdays.contains(early.day.getDayOfWeek()) || specialDays.put(early.day, times) != null) {
            throw new InputException(early.day + " is no trading day, or has an early close already")
                    .at(file.name(), early.line);
        }
    }

    private void checkOrder(Map<Phase, LocalTime> times, Map<Phase, Long> lines) {
        LocalTime before = null;
        for (Phase phase : TradingCalendar.PHASES) {
            LocalTime time = times.get(phase);
            if (time != null && before != null && !time.isAfter(before)) {
                throw new InputException(Words.of(phase) + " at " + time + " is not after the phase before it, at "
                                + before + "; times are on a 24-hour clock unless they say pm")
                        .at(file.name(), lines.getOrDefault(phase, 0L));
            }
            before = time != null ? time : before;
        }
    }
}
