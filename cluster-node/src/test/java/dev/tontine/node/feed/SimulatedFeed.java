package dev.tontine.node.feed;

import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.client.feed.TestFeeds;
import dev.tontine.client.internal.FeedTransport;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.engine.MessageSink;
import dev.tontine.schema.session.Framing;
import dev.tontine.script.Script;
import dev.tontine.transport.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableRingBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Real engines, taps, publishers and feed clients on one thread, with a simulated clock and network. */
final class SimulatedFeed {
    private static final int PACKET_LENGTH = Channels.NETWORK_MTU - 32;

    final List<Member> members = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final UnsafeBuffer packet = new UnsafeBuffer(new byte[PACKET_LENGTH]);
    private final Random random;
    MessageSink wiretap = (buffer, offset, length) -> {};
    double lossRate;
    boolean backPressured;
    boolean feedThreadStalled;
    /** Whether members 0 and 1 have each other's first address. */
    boolean addressesSwapped;

    long nowMs = TimeUnit.DAYS.toMillis(20_000);

    /** One member, which leads in term 0. */
    SimulatedFeed(long seed, FeedTap tap, MessageSink events) {
        random = new Random(seed);
        addMember(tap, events).tap.lead(0);
    }

    SimulatedFeed() {
        this(0, new FeedTap(), (buffer, offset, length) -> {});
    }

    Member addMember(FeedTap tap, MessageSink events) {
        members.add(new Member(members.size(), tap, events));
        return members.get(members.size() - 1);
    }

    FeedClient subscribe(FeedListener listener) {
        Link link = new Link(listener);
        links.add(link);
        members.forEach(member -> member.tap.handover.hasSubscribers = true);
        return link.client;
    }

    void script(String text) {
        try (Script script = Script.of(text)) {
            script.forEachCommand(this::apply);
        }
    }

    void apply(MessageEncoderFlyweight command) {
        apply(command.buffer(), 0, Framing.HEADER_LENGTH + command.encodedLength());
    }

    void apply(DirectBuffer command, int offset, int length) {
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            if (member.alive) {
                member.tap.onCommand(nowNs());
                member.engine.apply(Actor.OPERATOR, nowNs(), command, offset, length);
            }
        }
    }

    /** Lets every part work once in each 10 ms. */
    void pass(int durationMs) {
        for (int ms = 0; ms < durationMs; ms += 10) {
            nowMs += 10;
            for (int i = 0; i < members.size(); i++) {
                members.get(i).poll();
            }
            for (int i = 0; i < links.size(); i++) {
                links.get(i).client.poll();
            }
        }
    }

    private long nowNs() {
        return TimeUnit.MILLISECONDS.toNanos(nowMs);
    }

    final class Member {
        final int id;
        final FeedTap tap;
        final Engine engine;
        final Publisher publisher;
        boolean alive = true;

        Member(int id, FeedTap tap, MessageSink events) {
            this.id = id;
            this.tap = tap;
            engine = new Engine(events);
            publisher = new Publisher(tap.handover, new LiveStream(this::offer, PACKET_LENGTH));
        }

        void poll() {
            if (alive) {
                tap.poll(engine, nowMs);
                if (!feedThreadStalled) {
                    publisher.poll(nowNs());
                }
            }
        }

        void writeSnapshot(FeedWriter out) {
            for (Snapshot.Reader reader = publisher.snapshot().newReader(); reader.hasMore(); ) {
                reader.writeNext(out);
            }
        }

        private boolean offer(DirectBuffer head, DirectBuffer body, int offset, int length) {
            if (backPressured) {
                return false;
            }
            packet.putBytes(0, head, 0, head.capacity());
            packet.putBytes(head.capacity(), body, offset, length);
            wiretap.accept(packet, 0, head.capacity() + length);
            for (int i = 0; i < links.size(); i++) {
                if (random.nextDouble() >= lossRate) {
                    links.get(i).send(id, head.capacity() + length);
                }
            }
            return true;
        }
    }

    /** One subscriber's network. A snapshot is taken late and comes in parts, so the live stream runs on meanwhile. */
    private final class Link implements FeedTransport {
        final FeedClient client;
        private final ExpandableRingBuffer packets = new ExpandableRingBuffer(1 << 16, 1 << 30, false);
        private final UnsafeBuffer addressed = new UnsafeBuffer(new byte[1 + PACKET_LENGTH]);
        private final ExpandableRingBuffer.MessageConsumer deliverer = this::deliver;
        private final FeedWriter snapshot = new FeedWriter(new ChunkQueue(PACKET_LENGTH, Integer.MAX_VALUE));
        private final UnsafeBuffer part = new UnsafeBuffer(new byte[PACKET_LENGTH]);
        private Receiver receiver;
        private Member asked;
        // A live stream stays with the address that it was opened to.
        private boolean joinedSwapped = addressesSwapped;

        Link(FeedListener listener) {
            client = TestFeeds.over(this, listener, SimulatedFeed.this::nowNs);
        }

        void send(int member, int length) {
            addressed.putByte(0, (byte) (joinedSwapped == addressesSwapped ? member : member ^ 1));
            addressed.putBytes(1, packet, 0, length);
            packets.append(addressed, 0, 1 + length);
        }

        @Override
        public int poll(Receiver to) {
            receiver = to;
            if (asked != null && asked.alive && asked.publisher.isPublishing() && random.nextBoolean()) {
                asked.writeSnapshot(snapshot);
                asked = null;
            }
            ChunkQueue parts = snapshot.messages;
            for (int count = random.nextInt(200); count > 100 && !parts.isEmpty(); count--) {
                int length = parts.first().length;
                part.putBytes(0, parts.first().bytes, 0, length);
                parts.removeFirst();
                to.onSnapshotPart(part, 0, length);
            }
            return packets.consume(deliverer, Integer.MAX_VALUE);
        }

        private boolean deliver(DirectBuffer buffer, int offset, int length, int headOffset) {
            receiver.onPacket(buffer.getByte(offset), buffer, offset + 1, length - 1);
            return true;
        }

        @Override
        public void askForSnapshot(int member) {
            endSnapshot();
            asked = members.get(member);
        }

        @Override
        public void endSnapshot() {
            asked = null;
            snapshot.messages.clear();
        }

        @Override
        public void rejoin() {
            joinedSwapped = addressesSwapped;
        }

        @Override
        public void close() {
            links.remove(this);
        }
    }
}
