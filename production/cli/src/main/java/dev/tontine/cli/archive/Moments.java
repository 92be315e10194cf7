package dev.tontine.cli.archive;

import dev.tontine.archive.replay.Moment;
import dev.tontine.input.InputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.function.LongSupplier;

/**
 * Reads a position or a time as people type them.
 *
 * @param zone that of a time with no offset
 * @param lastTimeNs the log's last time, whose day a time with no date is in
 */
record Moments(ZoneId zone, LongSupplier lastTimeNs) {
    /** No log is this long, and no cluster's time in nanoseconds is this early. */
    private static final long EARLIEST_TIME_NS = 1_000_000_000_000_000_000L;

    /** The moment, or a whole day's first. */
    Moment first(String text) {
        return parse(text.strip(), LocalTime.MIN);
    }

    /** The moment, or a whole day's last. */
    Moment last(String text) {
        return parse(text.strip(), LocalTime.MAX);
    }

    private Moment parse(String text, LocalTime timeInDay) {
        try {
            if (text.matches("\\d+")) {
                long number = Long.parseLong(text);
                return number < EARLIEST_TIME_NS ? Moment.position(number) : Moment.time(number);
            }
            return Moment.time(ChronoUnit.NANOS.between(Instant.EPOCH, instant(text, timeInDay)));
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            throw new InputException(
                    InputException.quote(text) + " is neither a log position nor a time from 1678 to 2261"
                            + " such as 10:31:05, 2027-01-15 or 2027-01-15T10:31:05.25-05:00");
        }
    }

    private Instant instant(String text, LocalTime timeInDay) {
        String full = text.replace(' ', 'T').replaceFirst("(^|T)(\\d:)", "$10$2");
        if (full.matches("\\d\\d:.*")) {
            full = LocalDate.ofInstant(Instant.EPOCH.plusNanos(lastTimeNs.getAsLong()), zone) + "T" + full;
        } else if (!full.contains("T")) {
            full += "T" + timeInDay;
        }
        TemporalAccessor parsed =
                DateTimeFormatter.ISO_DATE_TIME.parseBest(full, ZonedDateTime::from, LocalDateTime::from);
        return Instant.from(parsed instanceof LocalDateTime local ? local.atZone(zone) : parsed);
    }
}
