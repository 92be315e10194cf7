package dev.tontine.node.feed;

import dev.tontine.schema.feed.MessageHeaderEncoder;
import dev.tontine.schema.feed.PacketEncoder;
import dev.tontine.schema.session.Framing;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Numbers messages and sends them in packets, or a heartbeat when there are none. */
final class LiveStream {
    interface Wire {
        /** Sends a head and a body as one packet. Returns false on back pressure. */
        boolean offer(DirectBuffer head, DirectBuffer body, int offset, int length);
    }

    static final int MAX_UNSENT_BYTES = 32 << 20;
    private static final long HEARTBEAT_NS = TimeUnit.MILLISECONDS.toNanos(100);

    /** Messages waiting to be sent, one chunk per packet. Subscribers see any that the queue drops as a gap. */
    final FeedWriter unsent;

    private final UnsafeBuffer head = new UnsafeBuffer(new byte[Framing.HEADER_LENGTH + PacketEncoder.BLOCK_LENGTH]);
    private final PacketEncoder packet = new PacketEncoder().wrapAndApplyHeader(head, 0, new MessageHeaderEncoder());
    private final Wire wire;
    private long epoch = -1;
    // Added to the queue's message count to give a sequence number.
    private long sequenceOffset;
    private long nextHeartbeatNs;

    LiveStream(Wire wire, int maxPacketLength) {
        this.wire = wire;
        unsent = new FeedWriter(new ChunkQueue(maxPacketLength - head.capacity(), MAX_UNSENT_BYTES));
    }

    /** Starts a new epoch from sequence 0, or continues the same epoch after a gap that tells subscribers to recover. */
    void restart(long newEpoch, long nowNs) {
        unsent.messages.clear();
        sequenceOffset = newEpoch == epoch ? sequenceOffset + 1 : -unsent.messages.added();
        epoch = newEpoch;
        nextHeartbeatNs = nowNs;
    }

    long epoch() {
        return epoch;
    }

    /** The sequence number of the last message written, sent or not. */
    long lastSequence() {
        return sequenceOffset + unsent.messages.added();
    }

    int send(long nowNs) {
        ChunkQueue queue = unsent.messages;
        int packets = 0;
        while (!queue.isEmpty() || nowNs - nextHeartbeatNs >= 0) {
            ChunkQueue.Chunk body = queue.first();
            packet.epoch(epoch).lastSequence(sequenceOffset + body.messagesBefore);
            if (!wire.offer(head, body.bytes, 0, body.length)) {
                break;
            }
            queue.removeFirst();
            nextHeartbeatNs = nowNs + HEARTBEAT_NS;
            packets++;
        }
        return packets;
    }
}
