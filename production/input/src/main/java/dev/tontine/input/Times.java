package dev.tontine.input;

import static dev.tontine.input.InputException.quote;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The one reader of dates and times. A text has a date with the year first, a time of day, or both, and the time may
 * have an offset from UTC: {@code 2027-01-15T09:30:00.25-05:00}, {@code 2027/1/15 9:30 pm -0500}, {@code 16:00Z}.
 */
public final class Times {
    private static final String DATE = "(?<year>\\d{4})(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)";
    private static final String TIME = "(?<hour>\\d\\d?)[:.](?<minute>\\d\\d)"
            + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{0,9}))?)?(?:\\h*(?<half>[ap])\\.?m\\.?)?";
    // Java writes a region in brackets after the offset. The offset decides.
    private static final String OFFSET = "\\h*(?<offset>Z|UTC|[-+]\\d\\d(?::?\\d\\d){0,2})(?:\\[[\\w/+-]+])?";
    private static final Pattern FORM =
            Pattern.compile("(?i)(?=.)(?:" + DATE + "(?:$|(?:T|\\h+)(?=\\d)))?(?:" + TIME + "(?:" + OFFSET + ")?)?");

    private Times() {}

    /** Reads a date and time with its offset from UTC, or a plain count, as nanoseconds since 1970. */
    public static long epochNanos(String text) {
        try {
            if (text.matches("-?\\d+")) {
                return Long.parseLong(text);
            }
            Matcher parts = FORM.matcher(text);
            if (parts.matches() && parts.group("year") != null && parts.group("offset") != null) {
                return nanosOf(dateOf(parts), timeOf(parts), offsetOf(parts));
            }
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            // Reported below, as a text of the wrong form is.
        }
        throw new InputException(quote(text)
                + " is not a time from 1678 to 2261 with its offset from UTC, such as 2027-01-15T09:30:00-05:00");
    }

    /**
     * Reads a date, a time or both as nanoseconds since 1970, taking from the defaults what the text leaves out.
     *
     * @return empty if the text is not a time from 1678 to 2261
     */
    public static Optional<Long> epochNanos(
            String text, Supplier<LocalDate> defaultDate, LocalTime defaultTime, ZoneId defaultZone) {
        Matcher parts = FORM.matcher(text);
        try {
            return parts.matches()
                    ? Optional.of(nanosOf(
                            parts.group("year") == null ? defaultDate.get() : dateOf(parts),
                            parts.group("hour") == null ? defaultTime : timeOf(parts),
                            parts.group("offset") == null ? defaultZone : offsetOf(parts)))
                    : Optional.empty();
        } catch (DateTimeException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    /** Reads a date. It may have the midnight that spreadsheets and data frames add. */
    public static LocalDate date(String text) {
        int date = yyyymmdd(text);
        try {
            return LocalDate.of(date / 10_000, date / 100 % 100, date % 100);
        } catch (DateTimeException e) {
            throw new InputException("there is no such day as " + quote(text));
        }
    }

    /** Reads a date as the number YYYYMMDD, without checking that there is such a day. */
    public static int yyyymmdd(String text) {
        if (text.matches("\\d{8}")) {
            return Integer.parseInt(text);
        }
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || parts.group("year") == null || !isMidnight(parts)) {
            throw new InputException(quote(text) + " is not a date with the year first, such as 2027-01-15");
        }
        return number(parts, "year") * 10_000 + number(parts, "month") * 100 + number(parts, "day");
    }

    /** Reads a local time that recurs daily. It can have no offset, which daylight saving would make wrong. */
    public static LocalTime timeOfDay(String text) {
        Matcher parts = FORM.matcher(text);
        try {
            if (parts.matches() && parts.group("year") == null) {
                if (parts.group("offset") != null) {
                    throw new InputException(
                            quote(text) + " has an offset from UTC; leave it out, as the zone gives it");
                }
                return timeOf(parts);
            }
        } catch (DateTimeException e) {
            // Reported below, as a text of the wrong form is.
        }
        throw new InputException(quote(text) + " is not a time of day, such as 09:30 or 4:00 pm");
    }

    private static long nanosOf(LocalDate date, LocalTime time, ZoneId zone) {
        return ChronoUnit.NANOS.between(
                Instant.EPOCH, date.atTime(time).atZone(zone).toInstant());
    }

    private static LocalDate dateOf(Matcher parts) {
        return LocalDate.of(number(parts, "year"), number(parts, "month"), number(parts, "day"));
    }

    private static LocalTime timeOf(Matcher parts) {
        String half = parts.group("half");
        int hour = number(parts, "hour");
        if (half != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = Objects.requireNonNullElse(parts.group("fraction"), "");
        int nanos = Integer.parseInt(fraction + "0".repeat(9 - fraction.length()));
        return LocalTime.of(hour, number(parts, "minute"), number(parts, "second"), nanos);
    }

    private static ZoneId offsetOf(Matcher parts) {
        return ZoneId.of(parts.group("offset").toUpperCase(Locale.ROOT));
    }

    private static boolean isMidnight(Matcher parts) {
        int sum = number(parts, "hour") + number(parts, "minute") + number(parts, "second") + number(parts, "fraction");
        return sum == 0 && parts.group("half") == null;
    }

    private static int number(Matcher parts, String group) {
        String digits = parts.group(group);
        return digits == null || digits.isEmpty() ? 0 : Integer.parseInt(digits);
    }
}
