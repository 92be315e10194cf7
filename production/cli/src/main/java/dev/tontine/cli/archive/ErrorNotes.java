package dev.tontine.cli.archive;

import dev.tontine.archive.store.Notes;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Prints notes to standard error, leaving out an immediate repeat, and progress every two seconds. */
final class ErrorNotes implements Notes {
    private static final long INTERVAL_NS = TimeUnit.SECONDS.toNanos(2);

    private final PrintWriter err;
    private final LongSupplier clockNs;
    private String last = "";
    private long shownNs;

    ErrorNotes(PrintWriter err, LongSupplier clockNs) {
        this.err = err;
        this.clockNs = clockNs;
        shownNs = clockNs.getAsLong();
    }

    @Override
    public synchronized void note(String text) {
        if (!text.equals(last)) {
            last = text;
            err.println("tontine: " + text);
        }
    }

    @Override
    public void progress(long doneBytes, long totalBytes) {
        long nowNs = clockNs.getAsLong();
        if (nowNs - shownNs >= INTERVAL_NS) {
            shownNs = nowNs;
            err.println("tontine: read " + (doneBytes >> 20) + " of " + (totalBytes >> 20) + " MB ("
                    + 100 * doneBytes / Math.max(1, totalBytes) + "%)");
        }
    }
}
