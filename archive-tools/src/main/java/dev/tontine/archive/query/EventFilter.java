package dev.tontine.archive.query;

import dev.tontine.schema.text.Name;
import org.agrona.DirectBuffer;

/** Picks events by what they name. An empty name picks all. */
public record EventFilter(Name symbol, Name firm, Name order) {
    /** Picks every event. */
    public static final EventFilter ALL = new EventFilter(Name.EMPTY, Name.EMPTY, Name.EMPTY);

    /** Whether it picks an event. */
    public boolean picks(DirectBuffer event, int offset) {
        return ((firm.isEmpty() && order.isEmpty()) || Protocol.names(event, offset, firm, order))
                && (symbol.isEmpty() || symbol.equals(Protocol.symbolOf(event, offset)));
    }
}
