package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import java.util.Iterator;
import java.util.List;

/**
 * A message for a firm, in the terms of FIX 4.4. A {@link Dialect} makes it the session's.
 *
 * @param echo an order's own tags, and ours that are not standard: sent as far as the session takes them
 */
public record Outbound(String type, Fields fields, Fields echo, Weight weight) {
    /** How much it matters to the firm. */
    public enum Weight {
        /** A fill or a bust, which even a reset does not lose. */
        FILL,
        USUAL,
        /** Sent only to a session that asks for extra reports. */
        EXTRA
    }

    public static Outbound of(String type, Fields fields) {
        return new Outbound(type, fields, new Fields(), Weight.USUAL);
    }

    static Outbound restore(Iterator<Fields> checkpoint) {
        Fields head = checkpoint.next();
        return new Outbound(head.valueAt(0), checkpoint.next(), checkpoint.next(), Weight.valueOf(head.valueAt(1)));
    }

    void save(List<Fields> checkpoint) {
        checkpoint.addAll(List.of(Note.typed(type).add(Tag.TEXT, weight.name()), fields, echo));
    }
}
