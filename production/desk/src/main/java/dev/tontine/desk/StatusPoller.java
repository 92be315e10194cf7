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

/** Asks the leader how the venue stands, through any client. An inquiry changes nothing, so one that is lost is made again. */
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

    /** The answer, unless none comes in time: there is no leader, or it is of a release that has no inquiries. */
    public Optional<VenueStatus> ask(boolean allInstruments, Duration patience) {
        return ask(allInstruments, NO_SESSION, patience);
    }

    /** The same, after ending a session if the asker is an operator. */
    Optional<VenueStatus> endAndAsk(long session, Duration patience) {
        return ask(false, session, patience);
    }

    /** How long the last answer took to begin. An inquiry goes through the log, as an order does. */
    public long roundTripNs() {
        return reader.firstPageNs - reader.askedNs;
    }

    private Optional<VenueStatus> ask(boolean allInstruments, long sessionToEnd, Duration patience) {
        sent = false;
        client.pollUntil(
                () -> {
                    if (!sent || (reader.answer().isEmpty() && System.nanoTime() - reader.lastPageNs >= RETRY_NS)) {
                        send(allInstruments, sessionToEnd);
                    }
                    return reader.answer().isPresent();
                },
                patience);
        return reader.answer();
    }

    private void send(boolean allInstruments, long sessionToEnd) {
        // A login's last client may have used any number.
        reader = new VenueStatusReader(ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE));
        Framing.start(new InquiryEncoder(), buffer, new MessageHeaderEncoder())
                .notInstance(~channel.instance())
                .id(reader.id)
                .sessionToEnd(sessionToEnd)
                .allInstruments((short) (allInstruments ? 1 : 0));
        sent = channel.offer(buffer, buffer.capacity());
    }
}
