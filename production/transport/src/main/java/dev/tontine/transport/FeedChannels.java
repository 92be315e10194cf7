package dev.tontine.transport;

/** The Aeron channels of a member's feed, which both ends must agree on. */
public final class FeedChannels {
    /** The stream id on every feed channel. */
    public static final int STREAM_ID = 400;

    private static final int LIVE_PORT_OFFSET = 5;
    private static final int REQUEST_PORT_OFFSET = 6;
    private static final int SNAPSHOT_PORT_OFFSET = 7;

    private FeedChannels() {}

    /** The live stream, which goes to every subscriber that asks. */
    public static String live(Address member) {
        return "aeron:udp?control-mode=dynamic|control=" + at(member, LIVE_PORT_OFFSET);
    }

    /** Where a subscriber connects to ask for a snapshot. It need send nothing. */
    public static String snapshotRequests(Address member) {
        return "aeron:udp?endpoint=" + at(member, REQUEST_PORT_OFFSET);
    }

    /** The response channel on which one subscriber gets its snapshot. */
    public static String snapshots(Address member) {
        return "aeron:udp?control-mode=response|control=" + at(member, SNAPSHOT_PORT_OFFSET);
    }

    private static Address at(Address member, int portOffset) {
        return new Address(member.host(), member.port() + portOffset);
    }
}
