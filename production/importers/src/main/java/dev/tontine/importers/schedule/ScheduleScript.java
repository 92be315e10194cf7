package dev.tontine.importers.schedule;

import dev.tontine.importers.schedule.TradingCalendar.Change;
import dev.tontine.input.InputException;
import dev.tontine.input.TextFile;
import dev.tontine.input.Times;
import dev.tontine.input.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a schedule file into the script that loads its phase changes. */
public final class ScheduleScript {
    /** Five phases on each of these days are the 2,000 changes that the engine holds. */
    public static final int MAX_DAYS = 400;

    private static final int FIRST_YEAR = 1971;
    private static final int LAST_YEAR = 2259;

    private ScheduleScript() {}

    /**
     * The script for some calendar days, or an {@link InputException}.
     *
     * @param from the date or time at which they begin, or null for now
     */
    public static String of(TextFile file, @Nullable String from, int days) {
        if (days < 1 || days > MAX_DAYS) {
            throw new InputException("--days must be from 1 to " + MAX_DAYS);
        }
        TradingCalendar calendar = ScheduleFile.read(file);
        ZonedDateTime start = from == null ? ZonedDateTime.now(calendar.zone()) : parseStart(from, calendar.zone());
        StringBuilder comments = new StringBuilder();
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i < days; i++) {
            LocalDate day = start.toLocalDate().plusDays(i);
            List<Change> today = calendar.changesOn(day).stream()
                    .filter(change -> !change.time().isBefore(start))
                    .toList();
            changes.addAll(today);
            if (!today.isEmpty()) {
                comments.append("# " + day + ": " + join(today, " ", DateTimeFormatter.ISO_LOCAL_TIME, ", ") + "\n");
            }
        }
        String entries = changes.isEmpty() ? "\"\"" : join(changes, "@", DateTimeFormatter.ISO_OFFSET_DATE_TIME, ",");
        return "# " + changes.size() + " phase changes in " + calendar.zone() + "\n" + comments + "schedule entries="
                + entries + "\n";
    }

    private static ZonedDateTime parseStart(String text, ZoneId zone) {
        return Times.epochNanos(text, () -> LocalDate.now(zone), LocalTime.MIN, zone)
                .map(timeNs -> Instant.EPOCH.plusNanos(timeNs).atZone(zone))
                .filter(start -> start.getYear() >= FIRST_YEAR && start.getYear() <= LAST_YEAR)
                .orElseThrow(() -> new InputException("--from: " + InputException.quote(text)
                        + " is neither a date such as 2027-03-12 nor a time such as 2027-03-12T12:00:00-05:00,"
                        + " in a year from " + FIRST_YEAR + " to " + LAST_YEAR));
    }

    private static String join(List<Change> changes, String within, DateTimeFormatter format, String between) {
        return changes.stream()
                .map(change -> Words.of(change.phase()) + within + format.format(change.time()))
                .collect(Collectors.joining(between));
    }
}
