package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Tag;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Queues the firm's messages that arrive after a sequence gap, and decides when to send a ResendRequest. */
final class GapQueue {
    private static final int MAX_MESSAGES = 1000;
    private static final int MAX_BYTES = 1 << 20;
    private static final long RESEND_TIMEOUT_MS = 10_000;

    private final NavigableMap<Integer, Inbound> waiting = new TreeMap<>();
    private int bytes;
    private int requestedUpTo;
    private int lastSkipped;
    private int awaited;
    private long awaitedSinceMs;

    /**
     * Queues a message if there is room. A dropped message comes again in the resend, or shows as the next gap.
     *
     * @return whether to send a ResendRequest: the gap is new, or the last resend has not filled it
     */
    boolean add(Inbound message, int expected, long nowMs) {
        if (waiting.size() < MAX_MESSAGES
                && bytes + message.heapBytes() <= MAX_BYTES
                && !waiting.containsKey(message.msgSeqNum())) {
            waiting.put(message.msgSeqNum(), message.copy());
            bytes += message.heapBytes();
        }
        // A resend can lose a message too: QuickFIX/J's may, while another thread sends.
        boolean skipped = message.header().isSet(Tag.POSS_DUP_FLAG) && expected != lastSkipped;
        boolean request = expected > requestedUpTo || skipped || nowMs - awaitedSinceMs >= RESEND_TIMEOUT_MS;
        if (request) {
            requestedUpTo = Math.max(requestedUpTo, message.msgSeqNum() - 1);
            lastSkipped = skipped ? expected : lastSkipped;
            await(expected, nowMs);
        }
        return request;
    }

    /** Removes and returns the message with the expected number, if it is queued, and drops any before it. */
    @Nullable
    Inbound take(int expected, long nowMs) {
        if (expected != awaited) {
            await(expected, nowMs);
        }
        while (!waiting.isEmpty() && waiting.firstKey() <= expected) {
            Inbound first = waiting.pollFirstEntry().getValue();
            bytes -= first.heapBytes();
            if (first.msgSeqNum() == expected) {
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
