package dev.tontine.client.orders;

import dev.tontine.schema.text.Name;
import java.util.Collection;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.collections.Object2ObjectHashMap;

/** The positions by symbol. */
final class Positions {
    private final Map<Key, Position> bySymbol = new Object2ObjectHashMap<>();
    private final Key probe = new Key();

    Position at(DirectBuffer event, int offset) {
        return findOrAdd(probe.read(event, offset, Name.MAX_LENGTH));
    }

    Position of(String symbol) {
        return symbol.isEmpty() ? Position.NONE : findOrAdd(probe.set(symbol));
    }

    Position find(CharSequence symbol) {
        return orNone(probe.set(symbol));
    }

    Position findAt(DirectBuffer event, int offset) {
        return orNone(probe.read(event, offset, Name.MAX_LENGTH));
    }

    Collection<Position> all() {
        return bySymbol.values();
    }

    private Position orNone(Key symbol) {
        Position position = bySymbol.get(symbol);
        return position == null ? Position.NONE : position;
    }

    private Position findOrAdd(Key symbol) {
        Position position = bySymbol.get(symbol);
        if (position == null) {
            position = new Position(symbol.toString());
            bySymbol.put(new Key().copy(symbol), position);
        }
        return position;
    }
}
