package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Inbound;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The firm's messages that have come ahead of their turn. */
final class Gap {
    private static final int MOST_MESSAGES = 1000;
    private static final int MOST_BYTES = 1 << 20;

    private final NavigableMap<Integer, Inbound> waiting = new TreeMap<>();
    private int bytes;
    private int askedUpTo;

    /**
     * Keeps a message if there is room. One that is dropped comes again in the resend, or shows as the next gap.
     *
     * @return whether this is a new gap, which the firm must be asked to fill
     */
    boolean hold(Inbound message, int expected) {
        if (waiting.size() < MOST_MESSAGES
                && bytes + message.length() <= MOST_BYTES
                && waiting.putIfAbsent(message.number(), message) == null) {
            bytes += message.length();
        }
        boolean isNew = expected > askedUpTo;
        askedUpTo = isNew ? message.number() - 1 : askedUpTo;
        return isNew;
    }

    /** Takes the message whose turn it is, if it is here, and forgets any before it. */
    @Nullable
    Inbound take(int expected) {
        while (!waiting.isEmpty() && waiting.firstKey() <= expected) {
            Inbound first = waiting.pollFirstEntry().getValue();
            bytes -= first.length();
            if (first.number() == expected) {
                return first;
            }
        }
        return null;
    }
}
