package dev.tontine.client.feed;

import dev.tontine.client.internal.FeedTransport;
import dev.tontine.client.internal.MessageQueue;
import dev.tontine.schema.feed.MessageHeaderDecoder;
import dev.tontine.schema.feed.PacketDecoder;
import dev.tontine.schema.feed.SnapshotBeginDecoder;
import dev.tontine.schema.feed.SnapshotEndDecoder;
import dev.tontine.schema.feed.UpdateEndDecoder;
import dev.tontine.schema.session.Framing;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;

/** Tracks the feed's sequence: applies complete updates in order, and recovers from a gap with a snapshot. */
final class FeedReader implements FeedTransport.Receiver {
    private static final long NO_EPOCH = -1;
    private static final long SILENCE_NS = TimeUnit.SECONDS.toNanos(1);
    private static final long SNAPSHOT_STALL_NS = TimeUnit.SECONDS.toNanos(3);
    private static final int MAX_WAITING_BYTES = 128 << 20;

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final PacketDecoder packet = new PacketDecoder();
    private final SnapshotBeginDecoder snapshotBegin = new SnapshotBeginDecoder();
    private final MessageQueue waiting = new MessageQueue();
    private final MessageQueue snapshot = new MessageQueue();
    private final FeedTransport transport;
    private final FeedListener listener;
    final Books books;

    private boolean live;
    private long epoch = NO_EPOCH;
    private int leader;
    // The waiting messages are those after lastTaken, through lastReceived.
    private long lastTaken;
    private long lastUpdateEnd;
    private long lastReceived;
    private long lastInBooks;
    private long nowNs;
    private long lastHeardNs;
    private long snapshotMovedNs;

    FeedReader(FeedTransport transport, FeedListener listener, long nowNs) {
        this.transport = transport;
        this.listener = listener;
        books = new Books(listener);
        this.nowNs = nowNs;
        lastHeardNs = nowNs;
    }

    boolean isLive() {
        return live;
    }

    long epoch() {
        return epoch;
    }

    long sequence() {
        return lastInBooks;
    }

    int poll(long timeNs) {
        // Time during which the client was not polled must not count as silence from the venue.
        long unpolledNs = Math.max(0, timeNs - nowNs - SILENCE_NS / 2);
        lastHeardNs += unpolledNs;
        snapshotMovedNs += unpolledNs;
        nowNs = timeNs;
        applyWholeUpdates();
        int work = transport.poll(this);
        if (nowNs - lastHeardNs >= SILENCE_NS) {
            lastHeardNs = nowNs;
            epoch = NO_EPOCH;
            transport.endSnapshot();
            transport.rejoin();
            goStale(StaleCause.SILENCE);
        } else if (!live && epoch != NO_EPOCH && nowNs - snapshotMovedNs >= SNAPSHOT_STALL_NS) {
            // If members have swapped addresses, the live stream is not from the member that is being asked.
            transport.rejoin();
            askForSnapshot();
        }
        return work;
    }

    @Override
    public void onPacket(int member, DirectBuffer buffer, int offset, int length) {
        if (MessageQueue.count(buffer, offset, length) < 1
                || Framing.templateId(buffer, offset) != PacketDecoder.TEMPLATE_ID
                || packet.wrapAndApplyHeader(buffer, offset, header).epoch() < epoch) {
            return;
        }
        lastHeardNs = nowNs;
        leader = member;
        StaleCause cause = packet.epoch() == epoch ? StaleCause.GAP : StaleCause.NEW_LEADER;
        boolean follows = packet.epoch() == epoch && packet.lastSequence() == lastReceived;
        boolean lost = !follows || waiting.length() > MAX_WAITING_BYTES;
        if (lost) {
            startOver();
        }
        queue(buffer, offset + Framing.messageLength(buffer, offset), offset + length);
        if (lost) {
            goStale(cause);
        }
        applyWholeUpdates();
    }

    @Override
    public void onSnapshotPart(DirectBuffer buffer, int offset, int length) {
        if (length == 0 || MessageQueue.count(buffer, offset, length) < 0) {
            return;
        }
        snapshotMovedNs = nowNs;
        snapshot.add(buffer, offset, length);
        for (int at = offset; at < offset + length; at += Framing.messageLength(buffer, at)) {
            if (Framing.templateId(buffer, at) == SnapshotEndDecoder.TEMPLATE_ID) {
                loadSnapshot();
            }
        }
    }

    private void startOver() {
        epoch = packet.epoch();
        lastTaken = packet.lastSequence();
        lastUpdateEnd = lastTaken;
        lastReceived = lastTaken;
        waiting.clear();
        askForSnapshot();
    }

    private void queue(DirectBuffer buffer, int start, int end) {
        waiting.add(buffer, start, end - start);
        for (int at = start; at < end; at += Framing.messageLength(buffer, at)) {
            lastReceived++;
            if (Framing.templateId(buffer, at) == UpdateEndDecoder.TEMPLATE_ID) {
                lastUpdateEnd = lastReceived;
            }
        }
    }

    private void askForSnapshot() {
        snapshot.clear();
        snapshotMovedNs = nowNs;
        transport.askForSnapshot(leader);
    }

    private void loadSnapshot() {
        if (!snapshotReachesWaitingMessages()) {
            askForSnapshot();
            return;
        }
        lastInBooks = snapshotBegin.lastSequence();
        while (!snapshot.isEmpty()) {
            books.apply(snapshot.buffer(), snapshot.take());
        }
        snapshot.clear();
        transport.endSnapshot();
        live = true;
        listener.onLive();
        applyWholeUpdates();
    }

    private boolean snapshotReachesWaitingMessages() {
        if (Framing.templateId(snapshot.buffer(), snapshot.head()) != SnapshotBeginDecoder.TEMPLATE_ID) {
            return false;
        }
        snapshotBegin.wrapAndApplyHeader(snapshot.buffer(), snapshot.head(), header);
        return snapshotBegin.epoch() == epoch && snapshotBegin.lastSequence() >= lastTaken;
    }

    private void applyWholeUpdates() {
        int fetchedTo = 0;
        while (live && lastTaken < lastUpdateEnd) {
            if (waiting.head() >= fetchedTo) {
                fetchedTo = books.prefetch(waiting.buffer(), waiting.head(), waiting.head() + waiting.length());
            }
            int offset = waiting.take();
            if (++lastTaken > lastInBooks) {
                lastInBooks = lastTaken;
                books.apply(waiting.buffer(), offset);
            }
        }
    }

    private void goStale(StaleCause cause) {
        if (live) {
            live = false;
            listener.onStale(cause);
        }
    }
}
