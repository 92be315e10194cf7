package dev.tontine.node.feed;

import dev.tontine.client.internal.MessageQueue;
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

    /** What is written here is sent. */
    final FeedWriter unsent = new FeedWriter();

    private final UnsafeBuffer head = new UnsafeBuffer(new byte[Framing.HEADER_LENGTH + PacketEncoder.BLOCK_LENGTH]);
    private final PacketEncoder packet = new PacketEncoder().wrapAndApplyHeader(head, 0, new MessageHeaderEncoder());
    private final Wire wire;
    private final int maxBodyLength;
    private long epoch = -1;
    private long lastSent;
    private long nextHeartbeatNs;

    LiveStream(Wire wire, int maxPacketLength) {
        this.wire = wire;
        maxBodyLength = maxPacketLength - head.capacity();
    }

    /** Starts an epoch from 0, or goes on in the same one after a gap that stands for all that was missed. */
    void restart(long newEpoch, long nowNs) {
        dropUnsent();
        lastSent = newEpoch == epoch ? lastSent + 1 : 0;
        epoch = newEpoch;
        nextHeartbeatNs = nowNs;
    }

    long epoch() {
        return epoch;
    }

    /** The number of the last message written. It counts those that are unsent. */
    long lastSequence() {
        MessageQueue queue = unsent.messages;
        return lastSent + MessageQueue.count(queue.buffer(), queue.head(), queue.length());
    }

    int send(long nowNs) {
        MessageQueue queue = unsent.messages;
        int packets = 0;
        while (!queue.isEmpty() || nowNs - nextHeartbeatNs >= 0) {
            int length = queue.lengthThatFits(queue.head(), maxBodyLength);
            packet.epoch(epoch).lastSequence(lastSent);
            if (!wire.offer(head, queue.buffer(), queue.head(), length)) {
                break;
            }
            lastSent += MessageQueue.count(queue.buffer(), queue.head(), length);
            queue.skip(length);
            nextHeartbeatNs = nowNs + HEARTBEAT_NS;
            packets++;
        }
        if (queue.length() > MAX_UNSENT_BYTES) {
            dropUnsent();
        }
        return packets;
    }

    private void dropUnsent() {
        lastSent = lastSequence();
        unsent.messages.clear();
    }
}
