package dev.tontine.drills;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** What happened in a run and when, printed as it happens. Any thread may add to it. */
public final class Timeline {
    /** One thing that happened, and how long after the start. */
    public record Entry(long atMs, String text) {}

    private static final String MARGIN = " ".repeat(10);

    private final long startNs = System.nanoTime();
    private final List<Entry> entries = new ArrayList<>();
    private final Consumer<String> out;

    public Timeline(Consumer<String> out) {
        this.out = out;
    }

    /** Records and prints an entry, with its time. */
    public synchronized void note(String text) {
        Entry entry = new Entry(elapsedMs(), text);
        entries.add(entry);
        out.accept(String.format(Locale.ROOT, "%6.2f s  %s", entry.atMs() / 1000.0, text));
    }

    /** Prints an indented line with no time, and does not record it. */
    public synchronized void detail(String text) {
        out.accept(text.isEmpty() ? "" : MARGIN + text);
    }

    /** A count as people read it, such as {@code 12,500}. */
    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    long elapsedMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs);
    }

    synchronized List<Entry> entries() {
        return List.copyOf(entries);
    }
}
