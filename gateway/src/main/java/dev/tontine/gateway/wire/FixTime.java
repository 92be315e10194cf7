package dev.tontine.gateway.wire;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import quickfix.FieldConvertError;
import quickfix.field.converter.UtcTimestampConverter;

/** UTC timestamps. We read 0, 3, 6 or 9 decimals, and write 3. */
public final class FixTime {
    private static final DateTimeFormatter FORM =
            DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    // A burst of messages shares one time. Threads may race on it, as it is immutable.
    private static Formatted last = new Formatted(-1, "");

    private record Formatted(long timeMs, String text) {}

    private FixTime() {}

    public static String format(long timeMs) {
        Formatted known = last;
        if (known.timeMs != timeMs) {
            known = new Formatted(timeMs, FORM.format(Instant.ofEpochMilli(timeMs)));
            last = known;
        }
        return known.text;
    }

    /**
     * Reads a field that must be there.
     *
     * @throws Malformed if it is missing, or is no time
     */
    public static Instant read(Fields fields, int tag) {
        try {
            return UtcTimestampConverter.convertToLocalDateTime(fields.require(tag))
                    .toInstant(ZoneOffset.UTC);
        } catch (FieldConvertError | DateTimeException e) {
            throw new Malformed(Malformed.BAD_FORMAT, tag);
        }
    }
}
