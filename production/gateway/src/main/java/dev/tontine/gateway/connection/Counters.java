package dev.tontine.gateway.connection;

import java.util.concurrent.atomic.AtomicLongArray;

/** A gateway's counters. One thread increments them, and any thread may read. */
public final class Counters {
    /** Each counts from the start of the process, and its name gives its metric's. */
    public enum Count {
        MESSAGES_RECEIVED("Messages read from firms."),
        MESSAGES_SENT("Messages written to firms, resends included."),
        REJECTS_RECEIVED("Rejects, of the session or of business, by which a firm refused a message of ours."),
        LOGONS("Logons whose password was right."),
        FAILED_LOGONS("Connections that ended before they were a session."),
        GARBLED("Runs of bytes that were passed over as no message."),
        THROTTLED("Tenths of a second in which a connection was not read, for its rate."),
        ERRORS("Connections ended by a fault of the gateway's own.");

        public final String help;

        Count(String help) {
            this.help = help;
        }
    }

    private final AtomicLongArray counts = new AtomicLongArray(Count.values().length);

    public long get(Count count) {
        return counts.get(count.ordinal());
    }

    void add(Count count) {
        counts.lazySet(count.ordinal(), counts.getPlain(count.ordinal()) + 1);
    }
}
