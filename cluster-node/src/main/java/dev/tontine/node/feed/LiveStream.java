package dev.tontine.node.feed;

import dev.tontine.schema.feed.MessageHeaderEncoder;
import dev.tontine.schema.feed.PacketEncoder;
import dev.tontine.schema.session.Framing;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Numbers messages and sends them in packets, or a heartbeat when there are none. */
final class LiveStream {
    /** Where packets go. */
    interface Wire {
        /** Sends a head and a body as one packet. Returns false if it should be offered again later. */
        boolean offer(DirectBuffer head, DirectBuffer body, int offset, int length);
    }

    static final int MAX_UNSENT_BYTES = 32 << 20;
    private static final long HEARTBEAT_NS = TimeUnit.MILLISECONDS.toNanos(100);

    /** What is written here is sent, a chunk to a packet. What it drops shows as a gap. */
    final FeedWriter unsent;

    private final UnsafeBuffer head = new UnsafeBuffer(new byte[Framing.HEADER_LENGTH + PacketEncoder.BLOCK_LENGTH]);
    private final PacketEncoder packet = new PacketEncoder().wrapAndApplyHeader(head, 0, new MessageHeaderEncoder());
    private final Wire wire;
    private long epoch = -1;
    // What to add to a count of the queue's messages, to make it a sequence number.
    private long sequenceOffset;
    private long nextHeartbeatNs;

    LiveStream(Wire wire, int maxPacketLength) {
        this.wire = wire;
        unsent = new FeedWriter(new ChunkQueue(maxPacketLength - head.capacity(), MAX_UNSENT_BYTES));
    }

    /** Starts an epoch from 0, or goes on in the same one after a gap that stands for all that was missed. */
    void restart(long newEpoch, long nowNs) {
        unsent.messages.clear();
        sequenceOffset = newEpoch == epoch ? sequenceOffset + 1 : -unsent.messages.added();
        epoch = newEpoch;
        nextHeartbeatNs = nowNs;
    }

    long epoch() {
        return epoch;
    }

    /** The number of the last message written. It counts those that are unsent. */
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
