package dev.tontine.node.feed;

import dev.tontine.transport.Address;
import dev.tontine.transport.FeedChannels;
import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.exceptions.AeronException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends a snapshot to each subscriber that connects, on its own stream and at its own pace. Subscribers that are ready
 * together share one copy of the books. Only one copy exists at a time, so memory does not grow with their number.
 */
final class SnapshotServer {
    private static final int MAX_TRANSFERS = 8;
    // A transfer encodes one packet ahead. This is room for several packets of the maximum length.
    private static final int UNSENT_BYTES = 256 * 1024;
    private static final long STALL_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(2);
    private static final long ROUND_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(60);

    private final ArrayDeque<Image> requests = new ArrayDeque<>();
    private final List<Transfer> transfers = new ArrayList<>();
    private final Aeron aeron;
    private final Publisher publisher;
    private final String channel;
    private long roundStartNs;

    SnapshotServer(Aeron aeron, Address member, int mtu, Publisher publisher) {
        this.aeron = aeron;
        this.publisher = publisher;
        channel = FeedChannels.snapshots(member) + "|term-length=256k|mtu=" + mtu + "|response-correlation-id=";
        aeron.addSubscription(
                FeedChannels.snapshotRequests(member), FeedChannels.STREAM_ID, requests::add, requests::remove);
    }

    boolean isBusy() {
        return !transfers.isEmpty();
    }

    int poll(long nowNs) {
        while (!requests.isEmpty() && transfers.size() < MAX_TRANSFERS) {
            transfers.add(new Transfer(requests.remove(), nowNs));
        }
        int work = 0;
        boolean roundGoesOn = false;
        for (int i = transfers.size() - 1; i >= 0; i--) {
            Transfer transfer = transfers.get(i);
            work += transfer.advance(nowNs);
            if (transfer.isOver(nowNs)) {
                transfers.remove(i).close();
            } else {
                roundGoesOn |= transfer.stage == Stage.SENDING;
            }
        }
        return roundGoesOn ? work : work + startRound(nowNs);
    }

    private int startRound(long nowNs) {
        Snapshot snapshot = null;
        for (int i = 0; i < transfers.size(); i++) {
            if (transfers.get(i).stage == Stage.READY && publisher.isPublishing()) {
                snapshot = snapshot == null ? publisher.snapshot() : snapshot;
                transfers.get(i).start(snapshot);
                roundStartNs = nowNs;
            }
        }
        return snapshot == null ? 0 : 1;
    }

    private enum Stage {
        CONNECTING,
        READY,
        SENDING,
        /** The stream stays until the subscriber leaves, so that lost packets can be sent again. */
        SENT,
        FAILED
    }

    private final class Transfer {
        private final Image request;
        private final long registrationId;
        private @Nullable ExclusivePublication publication;
        private Stage stage = Stage.CONNECTING;
        private Snapshot.@Nullable Reader reader;
        private @Nullable FeedWriter unsent;
        private int sentPackets;
        private long movedNs;

        Transfer(Image request, long nowNs) {
            this.request = request;
            registrationId =
                    aeron.asyncAddExclusivePublication(channel + request.correlationId(), FeedChannels.STREAM_ID);
            movedNs = nowNs;
        }

        void start(Snapshot snapshot) {
            reader = snapshot.newReader();
            stage = Stage.SENDING;
        }

        int advance(long nowNs) {
            int sentBefore = sentPackets;
            if (stage == Stage.CONNECTING) {
                connect();
            } else if (reader != null && publication != null) {
                send(publication, reader);
            }
            if (stage == Stage.READY || sentPackets > sentBefore) {
                movedNs = nowNs;
            }
            return sentPackets > sentBefore ? 1 : 0;
        }

        boolean isOver(long nowNs) {
            return stage == Stage.FAILED
                    || request.isClosed()
                    || request.isEndOfStream()
                    || nowNs - movedNs > STALL_TIMEOUT_NS
                    || (stage == Stage.SENDING && nowNs - roundStartNs > ROUND_TIMEOUT_NS);
        }

        void close() {
            if (stage != Stage.FAILED) {
                aeron.asyncRemovePublication(registrationId);
            }
        }

        private void connect() {
            try {
                publication = aeron.getExclusivePublication(registrationId);
                stage = publication != null && publication.isConnected() ? Stage.READY : Stage.CONNECTING;
            } catch (AeronException subscriberLeftOrHasNoResponseChannel) {
                stage = Stage.FAILED;
            }
        }

        private void send(ExclusivePublication to, Snapshot.Reader from) {
            if (unsent == null) {
                unsent = new FeedWriter(new ChunkQueue(to.maxPayloadLength(), UNSENT_BYTES));
            }
            ChunkQueue packets = unsent.messages;
            while (from.hasMore() || !packets.isEmpty()) {
                if (from.hasMore() && !packets.isFirstFull()) {
                    from.writeNext(unsent);
                } else if (to.offer(packets.first().bytes, 0, packets.first().length) < 0) {
                    return;
                } else {
                    packets.removeFirst();
                    sentPackets++;
                }
            }
            // Release the copy, or it would still be held when the next round makes a new one.
            reader = null;
            stage = Stage.SENT;
        }
    }
}
