package dev.tontine.engine.options;

import dev.tontine.engine.book.Instrument;
import dev.tontine.schema.ListInstrumentDecoder;
import java.time.LocalDate;

/** OPT-9: when an option series ends. */
public final class SeriesExpiry {
    private static final long NANOS_A_DAY = 86_400_000_000_000L;

    private SeriesExpiry() {}

    /** On entering {@code closed}. An American evening is the next day in UTC, so the date is that of 12 hours before. */
    public static boolean endsAtClose(Instrument series, long timeNs) {
        return expiryDay(series) <= Math.floorDiv(timeNs - NANOS_A_DAY / 2, NANOS_A_DAY);
    }

    /** On leaving {@code closed}. */
    public static boolean endsBeforeOpen(Instrument series, long timeNs) {
        return expiryDay(series) < Math.floorDiv(timeNs, NANOS_A_DAY);
    }

    /** In days since 1970. */
    private static long expiryDay(Instrument series) {
        int date = series.settings.expiry;
        return date == ListInstrumentDecoder.expiryNullValue()
                ? Long.MAX_VALUE
                : LocalDate.of(date / 10_000, date / 100 % 100, date % 100).toEpochDay();
    }
}
