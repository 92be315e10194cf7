package dev.tontine.archive.replay;

import java.time.Instant;

/**
 * A point in the log, by position or by cluster time.
 *
 * @param value bytes from the log's beginning, or nanoseconds since 1970
 */
public record Moment(boolean isTime, long value) {
    /** Before every entry. */
    public static final Moment START = position(0);

    /** After every entry. */
    public static final Moment END = position(Long.MAX_VALUE);

    /** The moment at a log position. */
    public static Moment position(long position) {
        return new Moment(false, position);
    }

    /** The moment at a time. */
    public static Moment time(long timeNs) {
        return new Moment(true, timeNs);
    }

    /** A time as the tools print it: in UTC, with all nine decimals so that times sort as text. */
    public static String format(long timeNs) {
        String seconds =
                Instant.ofEpochSecond(Math.floorDiv(timeNs, 1_000_000_000)).toString();
        String nanos = Integer.toString(1_000_000_000 + Math.floorMod(timeNs, 1_000_000_000));
        return seconds.substring(0, seconds.length() - 1) + "." + nanos.substring(1) + "Z";
    }

    /** Whether this moment comes after an entry. */
    public boolean isAfter(long position, long timeNs) {
        return value > (isTime ? timeNs : position);
    }

    /** Whether this moment comes before an entry. */
    public boolean isBefore(long position, long timeNs) {
        return value < (isTime ? timeNs : position);
    }

    @Override
    public String toString() {
        return isTime ? format(value) : "position " + value;
    }
}
