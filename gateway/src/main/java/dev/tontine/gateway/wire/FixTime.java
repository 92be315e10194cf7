package dev.tontine.gateway.wire;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.TimeUnit;

/** UTC timestamps. We read 0, 3, 6, 9 or 12 decimals and a 60th second, and write 3 decimals. */
public final class FixTime {
    /** What {@link #parseNs} gives for a value that is no time. */
    public static final long UNREADABLE = Long.MIN_VALUE;

    private static final String FORM = "dddddddd-dd:dd:dd.dddddddddddd";
    private static final int DATE_LENGTH = 8;
    private static final int SECONDS_LENGTH = 17;
    private static final int NANOS_LENGTH = 27;
    private static final long DAY_MS = TimeUnit.DAYS.toMillis(1);

    // Threads may race on it, as it is immutable.
    private static Day lastDay = Day.of(0);

    private record Day(long sinceEpoch, String text) {
        static Day of(long sinceEpoch) {
            return new Day(sinceEpoch, LocalDate.ofEpochDay(sinceEpoch).format(DateTimeFormatter.BASIC_ISO_DATE));
        }
    }

    private FixTime() {}

    public static String format(long timeMs) {
        return append(new Text(), timeMs).toString();
    }

    public static Text append(Text to, long timeMs) {
        Day day = lastDay;
        if (day.sinceEpoch != timeMs / DAY_MS) {
            day = Day.of(timeMs / DAY_MS);
            lastDay = day;
        }
        long ms = timeMs % DAY_MS;
        to.append(day.text).append('-').appendDigits(ms / 3_600_000, 2).append(':');
        to.appendDigits(ms / 60_000 % 60, 2).append(':').appendDigits(ms / 1000 % 60, 2);
        return to.append('.').appendDigits(ms, 3);
    }

    /**
     * Reads a field that must be there, as nanoseconds since 1970. A time beyond a long's range is its nearest.
     *
     * @throws Malformed if it is missing, or is no time
     */
    public static long readNs(Fields fields, int tag) {
        long timeNs = parseNs(fields, fields.requireIndex(tag));
        if (timeNs == UNREADABLE) {
            throw new Malformed(Malformed.BAD_FORMAT, tag);
        }
        return timeNs;
    }

    /**
     * Reads a date, as YYYYMMDD.
     *
     * @throws Malformed if it is missing, or is no date
     */
    public static LocalDate readDate(Fields fields, int tag) {
        try {
            return LocalDate.parse(fields.require(tag), DateTimeFormatter.BASIC_ISO_DATE);
        } catch (DateTimeException e) {
            throw new Malformed(Malformed.BAD_FORMAT, tag);
        }
    }

    static long parseNs(Fields fields, int index) {
        int length = fields.lengthAt(index);
        if (!hasForm(fields, index, length)) {
            return UNREADABLE;
        }
        int year = digits(fields, index, 0, 4);
        int month = digits(fields, index, 4, 6);
        int day = digits(fields, index, 6, DATE_LENGTH);
        int hour = digits(fields, index, 9, 11);
        int minute = digits(fields, index, 12, 14);
        int second = digits(fields, index, 15, SECONDS_LENGTH);
        boolean isDate =
                month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year));
        if (!isDate || hour > 23 || minute > 59 || second > 60) {
            return UNREADABLE;
        }
        long seconds = LocalDate.of(year, month, day).toEpochDay() * 86_400 + hour * 3600L + minute * 60L + second;
        long wholeNs = Math.max(0, TimeUnit.SECONDS.toNanos(seconds));
        int nanos = 0;
        for (int at = SECONDS_LENGTH + 1; at < NANOS_LENGTH; at++) {
            nanos = 10 * nanos + (at < length ? fields.charAt(index, at) - '0' : 0);
        }
        return wholeNs + Math.min(nanos, Long.MAX_VALUE - wholeNs);
    }

    private static boolean hasForm(Fields fields, int index, int length) {
        boolean has =
                length == SECONDS_LENGTH || (length > SECONDS_LENGTH + 1 && length <= FORM.length() && length % 3 == 0);
        for (int at = 0; has && at < length; at++) {
            char character = fields.charAt(index, at);
            has = FORM.charAt(at) == 'd' ? character >= '0' && character <= '9' : character == FORM.charAt(at);
        }
        return has;
    }

    private static int digits(Fields fields, int index, int from, int to) {
        int number = 0;
        for (int at = from; at < to; at++) {
            number = 10 * number + fields.charAt(index, at) - '0';
        }
        return number;
    }
}
