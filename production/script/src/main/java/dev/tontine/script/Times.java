package dev.tontine.script;

import static dev.tontine.input.InputException.quote;

import dev.tontine.input.InputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Dates and times as scripts write them. */
final class Times {
    private Times() {}

    /** Reads a date as the number YYYYMMDD. Whether there is such a day is for the engine to say. */
    static long parseDate(String text) {
        if (!text.matches("\\d{8}|\\d{4}([-/])\\d\\d\\1\\d\\d([ T]00:00(:00)?)?")) {
            throw new InputException(quote(text) + " is not a date with the year first, such as 2027-01-15");
        }
        return Long.parseLong(text.replaceAll("\\D", "").substring(0, 8));
    }

    static String formatDate(long date) {
        return String.format(Locale.ROOT, "%04d-%02d-%02d", date / 10_000, date / 100 % 100, date % 100);
    }

    /** Reads a time with its offset from UTC, or a count of nanoseconds since 1970. */
    static long parseNanos(String text) {
        try {
            return text.matches("-?\\d+")
                    ? Long.parseLong(text)
                    : ChronoUnit.NANOS.between(
                            Instant.EPOCH,
                            OffsetDateTime.parse(text.replace(' ', 'T')).toInstant());
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            throw new InputException(quote(text)
                    + " is not a time from 1678 to 2261 with its offset from UTC, such as 2027-01-15T09:30:00-05:00");
        }
    }

    static String formatNanos(long timeNs) {
        return Instant.EPOCH.plusNanos(timeNs).toString();
    }
}
