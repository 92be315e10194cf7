package dev.tontine.engine.options;

import dev.tontine.engine.book.Instrument;
import dev.tontine.schema.ListInstrumentDecoder;
import java.time.LocalDate;

/** OPT-9: when an option series ends. */
public final class SeriesExpiry {
    private static final long NANOS_PER_DAY = 86_400_000_000_000L;

    private SeriesExpiry() {}

    /**
     * Whether a series ends on entering {@code closed}. A US evening is the next day in UTC, so this uses the date 12
     * hours earlier.
     */
    public static boolean endsAtClose(Instrument series, long timeNs) {
        return expiryDay(series) <= Math.floorDiv(timeNs - NANOS_PER_DAY / 2, NANOS_PER_DAY);
    }

    /** Whether a series ends on leaving {@code closed}, because its expiry date has passed. */
    public static boolean endsBeforeOpen(Instrument series, long timeNs) {
        return expiryDay(series) < Math.floorDiv(timeNs, NANOS_PER_DAY);
    }

    /** The expiry date, in days since 1970. */
    private static long expiryDay(Instrument series) {
        int date = series.settings.expiry;
        return date == ListInstrumentDecoder.expiryNullValue()
                ? Long.MAX_VALUE
                : LocalDate.of(date / 10_000, date / 100 % 100, date % 100).toEpochDay();
    }
}
