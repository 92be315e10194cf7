package dev.tontine.node.state;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Venue;
import dev.tontine.schema.session.Framing;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Reads symbols, firms and ids where they lie in a message, without allocating. */
final class Names {
    private Names() {}

    static long word(DirectBuffer message, int field, int index) {
        return message.getLong(field + index * Long.BYTES, Framing.ORDER);
    }

    static @Nullable Instrument instrumentAt(Venue venue, DirectBuffer message, int symbol) {
        return venue.instruments.find(word(message, symbol, 0), word(message, symbol, 1), word(message, symbol, 2));
    }
}
