package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Tag;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The firm's messages that have come ahead of their turn. */
final class Gap {
    private static final int MAX_MESSAGES = 1000;
    private static final int MAX_BYTES = 1 << 20;
    private static final long RESEND_TIMEOUT_MS = 10_000;

    private final NavigableMap<Integer, Inbound> waiting = new TreeMap<>();
    private int bytes;
    private int askedUpTo;
    private int lastSkipped;
    private int awaited;
    private long awaitedSinceMs;

    /**
     * Keeps a message if there is room. One that is dropped comes again in the resend, or shows as the next gap.
     *
     * @return whether to ask the firm for a resend: the gap is new, or the last resend has not filled it
     */
    boolean hold(Inbound message, int expected, long nowMs) {
        if (waiting.size() < MAX_MESSAGES
                && bytes + message.heapBytes() <= MAX_BYTES
                && !waiting.containsKey(message.number())) {
            waiting.put(message.number(), message.copy());
            bytes += message.heapBytes();
        }
        // A resend can lose a message too: QuickFIX/J's may, while another thread sends.
        boolean skipped = message.header().isSet(Tag.POSS_DUP_FLAG) && expected != lastSkipped;
        boolean ask = expected > askedUpTo || skipped || nowMs - awaitedSinceMs >= RESEND_TIMEOUT_MS;
        if (ask) {
            askedUpTo = Math.max(askedUpTo, message.number() - 1);
            lastSkipped = skipped ? expected : lastSkipped;
            await(expected, nowMs);
        }
        return ask;
    }

    /** Takes the message whose turn it is, if it is here, and forgets any before it. */
    @Nullable
    Inbound take(int expected, long nowMs) {
        if (expected != awaited) {
            await(expected, nowMs);
        }
        while (!waiting.isEmpty() && waiting.firstKey() <= expected) {
            Inbound first = waiting.pollFirstEntry().getValue();
            bytes -= first.heapBytes();
            if (first.number() == expected) {
                return first;
            }
        }
        return null;
    }

    private void await(int number, long nowMs) {
        awaited = number;
        awaitedSinceMs = nowMs;
    }
}
