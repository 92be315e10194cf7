package dev.tontine.gateway.wire;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.TimeUnit;

/** UTC timestamps. We read 0, 3, 6, 9 or 12 decimals and a 60th second, and write 3 decimals. */
public final class FixTime {
    /** What {@link #parseNs} returns for a value that is not a timestamp. */
    public static final long UNREADABLE = Long.MIN_VALUE;

    private static final String FORM = "dddddddd-dd:dd:dd.dddddddddddd";
    private static final int DATE_LENGTH = 8;
    private static final int SECONDS_LENGTH = 17;
    private static final int NANOS_LENGTH = 27;
    private static final long DAY_MS = TimeUnit.DAYS.toMillis(1);

    // Caches that threads may race on, since their values are immutable.
    private static Day lastDay = Day.of(0);

    private static Second lastSecond = new Second(0, 0, 0, UNREADABLE);

    /** A parsed second, with its text packed into three longs. A firm sends many messages in the same second. */
    private record Second(long first, long second, long third, long timeNs) {}

    private record Day(long sinceEpoch, String text) {
        static Day of(long sinceEpoch) {
            return new Day(sinceEpoch, LocalDate.ofEpochDay(sinceEpoch).format(DateTimeFormatter.BASIC_ISO_DATE));
        }
    }

    /** Formats a time only when it differs from the last. Many messages share a millisecond. */
    public static final class Cache {
        private final Text text = new Text();
        private long timeMs = -1;

        public Text format(long newTimeMs) {
            if (newTimeMs != timeMs) {
                timeMs = newTimeMs;
                append(text.clear(), timeMs);
            }
            return text;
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
     * Reads a required timestamp as nanoseconds since the epoch, clamped to the range of a long.
     *
     * @throws Malformed if the tag is missing, or is not a timestamp
     */
    public static long readNs(Fields fields, int tag) {
        long timeNs = parseNs(fields, fields.requireIndex(tag));
        if (timeNs == UNREADABLE) {
            throw new Malformed(Malformed.BAD_FORMAT, tag);
        }
        return timeNs;
    }

    /**
     * Reads a required date in the form YYYYMMDD.
     *
     * @throws Malformed if the tag is missing, or is not a date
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
        boolean fits =
                length == SECONDS_LENGTH || (length > SECONDS_LENGTH + 1 && length <= FORM.length() && length % 3 == 0);
        long wholeNs =
                fits && hasFormat(fields, index, SECONDS_LENGTH, length) ? wholeSecondNs(fields, index) : UNREADABLE;
        if (wholeNs == UNREADABLE) {
            return UNREADABLE;
        }
        int nanos = 0;
        for (int at = SECONDS_LENGTH + 1; at < NANOS_LENGTH; at++) {
            nanos = 10 * nanos + (at < length ? fields.charAt(index, at) - '0' : 0);
        }
        return wholeNs + Math.min(nanos, Long.MAX_VALUE - wholeNs);
    }

    private static long wholeSecondNs(Fields fields, int index) {
        Text text = fields.encoded();
        int at = fields.valueStart(index);
        long first = text.binaryAt(at, Long.BYTES);
        long second = text.binaryAt(at + Long.BYTES, Long.BYTES);
        long third = text.charAt(at + 2 * Long.BYTES);
        Second last = lastSecond;
        if (last.first != first || last.second != second || last.third != third) {
            last = new Second(first, second, third, parseWholeSecondNs(fields, index));
            lastSecond = last;
        }
        return last.timeNs;
    }

    private static long parseWholeSecondNs(Fields fields, int index) {
        if (!hasFormat(fields, index, 0, SECONDS_LENGTH)) {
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
        return Math.max(0, TimeUnit.SECONDS.toNanos(seconds));
    }

    private static boolean hasFormat(Fields fields, int index, int from, int to) {
        boolean has = true;
        for (int at = from; has && at < to; at++) {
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
