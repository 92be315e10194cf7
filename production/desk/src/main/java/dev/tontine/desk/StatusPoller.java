package dev.tontine.desk;

import dev.tontine.client.TontineClient;
import dev.tontine.client.internal.SideChannel;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.InquiryEncoder;
import dev.tontine.schema.session.MessageHeaderEncoder;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.UnsafeBuffer;

/** Asks the leader for the venue's status. An inquiry changes nothing, so a lost inquiry is simply sent again. */
public final class StatusPoller {
    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(1500);
    private static final long NO_SESSION = -1;

    private final UnsafeBuffer buffer = new UnsafeBuffer(new byte[Framing.HEADER_LENGTH + InquiryEncoder.BLOCK_LENGTH]);
    private final TontineClient client;
    private final SideChannel channel;
    private VenueStatusReader reader = new VenueStatusReader(0);
    private boolean sent;

    public StatusPoller(TontineClient client) {
        this.client = client;
        channel = client.sideChannel();
        channel.passTo((message, offset, length) -> reader.onMessage(message, offset, length));
    }

    /** The status, or empty on a timeout: there is no leader, or the leader runs 0.1.0, which has no inquiries. */
    public Optional<VenueStatus> ask(boolean allInstruments, Duration timeout) {
        return ask(allInstruments, NO_SESSION, timeout);
    }

    /** Ends a session, if this login is an operator's, and returns the status. */
    Optional<VenueStatus> disconnectAndAsk(long session, Duration timeout) {
        return ask(false, session, timeout);
    }

    /** The time from the last inquiry to its first page. An inquiry goes through the log, as an order does. */
    public long roundTripNs() {
        return reader.firstPageNs - reader.askedNs;
    }

    private Optional<VenueStatus> ask(boolean allInstruments, long sessionToEnd, Duration timeout) {
        sent = false;
        client.pollUntil(
                () -> {
                    if (!sent || (reader.answer().isEmpty() && System.nanoTime() - reader.lastPageNs >= RETRY_NS)) {
                        send(allInstruments, sessionToEnd);
                    }
                    return reader.answer().isPresent();
                },
                timeout);
        return reader.answer();
    }

    private void send(boolean allInstruments, long sessionToEnd) {
        // The id must differ from the last id that this login used, perhaps in an earlier process.
        reader = new VenueStatusReader(ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE));
        Framing.start(new InquiryEncoder(), buffer, new MessageHeaderEncoder())
                .notInstance(~channel.instance())
                .id(reader.id)
                .sessionToEnd(sessionToEnd)
                .allInstruments((short) (allInstruments ? 1 : 0));
        sent = channel.offer(buffer, buffer.capacity());
    }
}
