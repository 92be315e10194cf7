package dev.tontine.archive.query;

import dev.tontine.schema.text.Name;
import dev.tontine.script.EventFields;
import org.agrona.DirectBuffer;

/** Selects events by symbol, firm and order id. An empty name matches any. */
public record EventFilter(Name symbol, Name firm, Name order) {
    /** Matches every event. */
    public static final EventFilter ALL = new EventFilter(Name.EMPTY, Name.EMPTY, Name.EMPTY);

    public boolean matches(DirectBuffer event, int offset) {
        return ((firm.isEmpty() && order.isEmpty()) || EventFields.names(event, offset, firm, order))
                && (symbol.isEmpty() || symbol.equals(EventFields.symbolOf(event, offset)));
    }
}
