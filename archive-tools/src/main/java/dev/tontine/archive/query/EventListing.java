package dev.tontine.archive.query;

import dev.tontine.archive.TrackingListener;
import dev.tontine.archive.replay.Moment;
import dev.tontine.script.EventFormat;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.EventSelection;
import java.io.OutputStream;
import java.util.List;
import org.agrona.DirectBuffer;

/** Prints a replay's events, each with where it came from. Call {@link #flush} at the end. */
public final class EventListing extends TrackingListener {
    private static final List<String> DETAILED = List.of("position", "time", "login", "request", "confirmed");
    private static final int POSITION = 0;
    private static final int TIME = 1;
    private static final int LOGIN = 2;
    private static final int REQUEST = 3;
    private static final int CONFIRMED = 4;
    private static final String SCHEDULE = "(schedule)";

    private final EventFormat format;
    private final EventSelection selection;
    private final OutputStream out;
    private final EventFilter filter;
    private List<String> labels;
    private EventPrinter printer;
    private boolean labelled;

    /**
     * Starts the listing, which in CSV begins with a header.
     *
     * @param detailed whether to add the login, its request and whether the entry is confirmed, as CSV always does.
     *     Without that, JSON has the keys that a script's run has, with the position as {@code line}
     */
    public EventListing(
            EventFormat format, EventSelection selection, boolean detailed, EventFilter filter, OutputStream out) {
        this.format = format;
        this.selection = selection;
        this.out = out;
        this.filter = filter;
        if (detailed || format == EventFormat.CSV) {
            labels = DETAILED;
        } else {
            labels = format == EventFormat.JSON ? List.of("line") : List.of("position", "time");
        }
        printer = newPrinter();
    }

    @Override
    public void onEntry(long entryPosition, long entryTimeNs, boolean entryConfirmed) {
        if (confirmed && !entryConfirmed && format == EventFormat.TEXT) {
            printer.flush();
            labels = DETAILED;
            printer = newPrinter();
        }
        super.onEntry(entryPosition, entryTimeNs, entryConfirmed);
    }

    @Override
    public void onStepEnd() {
        labelled = false;
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        if (filter.matches(event, offset)) {
            if (!labelled) {
                label();
            }
            printer.print(event, offset, length);
        }
    }

    /** Writes out what is buffered. */
    public void flush() {
        printer.flush();
    }

    private void label() {
        labelled = true;
        printer.label(POSITION, position);
        if (labels.size() > TIME) {
            printer.label(TIME, Moment.format(timeNs));
        }
        if (labels.size() > LOGIN) {
            printer.label(LOGIN, sender == null ? SCHEDULE : sender.login());
            printer.label(REQUEST, request);
            printer.label(CONFIRMED, confirmed ? "yes" : "no");
        }
    }

    private EventPrinter newPrinter() {
        return new EventPrinter(format, selection, out, labels.toArray(String[]::new));
    }
}
