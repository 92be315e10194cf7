package dev.tontine.archive.query;

import dev.tontine.archive.replay.Moment;
import dev.tontine.input.InputException;
import dev.tontine.input.Times;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.function.LongSupplier;

/**
 * Reads a position or a time as people type them.
 *
 * @param zone the zone for a time that has no offset
 * @param lastTimeNs the time of the log's last entry, which gives the day for a time that has no date
 */
public record MomentParser(ZoneId zone, LongSupplier lastTimeNs) {
    /** A smaller number is a position: no log is this long, and no cluster time in nanoseconds is this early. */
    private static final long EARLIEST_TIME_NS = 1_000_000_000_000_000_000L;

    /** Parses the start of a range. A date alone means that day's first instant. */
    public Moment first(String text) {
        return parse(text.strip(), LocalTime.MIN);
    }

    /** Parses the end of a range. A date alone means that day's last instant. */
    public Moment last(String text) {
        return parse(text.strip(), LocalTime.MAX);
    }

    private Moment parse(String text, LocalTime defaultTime) {
        if (text.matches("\\d+") && new BigInteger(text).bitLength() < Long.SIZE) {
            long number = Long.parseLong(text);
            return number < EARLIEST_TIME_NS ? Moment.position(number) : Moment.time(number);
        }
        return Times.epochNanos(text, this::lastDay, defaultTime, zone)
                .map(Moment::time)
                .orElseThrow(() -> new InputException(
                        InputException.quote(text) + " is neither a log position nor a time from 1678 to 2261"
                                + " such as 10:31:05, 2027-01-15 or 2027-01-15T10:31:05.25-05:00"));
    }

    private LocalDate lastDay() {
        return LocalDate.ofInstant(Instant.EPOCH.plusNanos(lastTimeNs.getAsLong()), zone);
    }
}
