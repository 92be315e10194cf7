package dev.tontine.client.internal;

import dev.tontine.transport.Address;
import dev.tontine.transport.FeedChannels;
import io.aeron.Aeron;
import io.aeron.Subscription;
import io.aeron.exceptions.AeronException;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The feed over Aeron. It listens to every member at once, so that a new leader is heard as soon as it publishes. */
public final class AeronFeedTransport implements FeedTransport {
    private static final int NO_MEMBER = -1;
    private static final int PACKETS_PER_POLL = 16;

    private final List<Address> members;
    private final @Nullable String localHost;
    private final ClientDriver driver;
    private final List<Stream> live;
    private final Stream snapshot = new Stream(NO_MEMBER);
    private long requestId = Aeron.NULL_VALUE;

    // Changes wait for the next poll, because they may be requested from within a subscription's own handler.
    private boolean rejoinWanted = true;
    private boolean snapshotChanged;
    private int snapshotMember = NO_MEMBER;

    /** Starts an embedded media driver, unless given the directory of another. */
    public AeronFeedTransport(List<Address> members, @Nullable String localHost, @Nullable Path aeronDir) {
        this.members = members;
        this.localHost = localHost;
        driver = new ClientDriver(aeronDir);
        live = IntStream.range(0, members.size()).mapToObj(Stream::new).toList();
    }

    @Override
    public int poll(Receiver receiver) {
        try {
            changeStreams();
        } catch (AeronException noDriverOrNoRoute) {
            // The feed stays silent, which makes the reader try again.
            return 0;
        }
        int work = driver.poll();
        if (!driver.isLost()) {
            for (int i = 0; i < live.size(); i++) {
                work += live.get(i).poll(receiver);
            }
            work += snapshot.poll(receiver);
        }
        return work;
    }

    @Override
    public void rejoin() {
        rejoinWanted = true;
    }

    @Override
    public void askForSnapshot(int member) {
        snapshotMember = member;
        snapshotChanged = true;
    }

    @Override
    public void endSnapshot() {
        askForSnapshot(NO_MEMBER);
    }

    @Override
    public void idle(int workCount) {
        driver.idle(workCount);
    }

    @Override
    public void close() {
        driver.close();
    }

    private void changeStreams() {
        if (rejoinWanted) {
            rejoinWanted = false;
            live.forEach(Stream::close);
            live.forEach(stream -> stream.open(FeedChannels.live(members.get(stream.member))));
        }
        if (snapshotChanged) {
            snapshotChanged = false;
            closeSnapshot();
            if (snapshotMember != NO_MEMBER) {
                openSnapshot(members.get(snapshotMember));
            }
        }
    }

    private void openSnapshot(Address member) {
        snapshot.open(FeedChannels.snapshots(member));
        String channel = FeedChannels.snapshotRequests(member) + "|term-length=64k|response-correlation-id=";
        requestId = driver.aeron().asyncAddExclusivePublication(channel + snapshot.id, FeedChannels.STREAM_ID);
    }

    private void closeSnapshot() {
        if (requestId != Aeron.NULL_VALUE && snapshot.isOpen()) {
            driver.aeron().asyncRemovePublication(requestId);
        }
        requestId = Aeron.NULL_VALUE;
        snapshot.close();
    }

    /** A member's live stream, or the snapshot. */
    private final class Stream implements FragmentHandler {
        private final int member;
        private @Nullable Aeron owner;
        private long id;
        private @Nullable Subscription subscription;
        private @Nullable Receiver receiver;
        private boolean failed;

        Stream(int member) {
            this.member = member;
        }

        boolean isOpen() {
            return owner != null && !owner.isClosed();
        }

        void open(String channel) {
            Address local = localHost == null ? AeronTransport.addressFacing(members) : new Address(localHost, 0);
            Aeron aeron = driver.aeron();
            id = aeron.asyncAddSubscription(channel + "|endpoint=" + local, FeedChannels.STREAM_ID);
            owner = aeron;
            failed = false;
        }

        int poll(Receiver to) {
            if (subscription == null && owner != null && !failed) {
                try {
                    subscription = owner.getSubscription(id);
                } catch (AeronException unknownHost) {
                    failed = true;
                }
            }
            receiver = to;
            return subscription == null ? 0 : subscription.poll(this, PACKETS_PER_POLL);
        }

        @Override
        public void onFragment(DirectBuffer buffer, int offset, int length, Header header) {
            if (receiver != null && member != NO_MEMBER) {
                receiver.onPacket(member, buffer, offset, length);
            } else if (receiver != null && !snapshotChanged) {
                receiver.onSnapshotPart(buffer, offset, length);
            }
        }

        void close() {
            if (owner != null && isOpen() && !failed) {
                owner.asyncRemoveSubscription(id);
            }
            owner = null;
            subscription = null;
        }
    }
}
