package dev.tontine.client;

import dev.tontine.client.internal.Host;
import dev.tontine.client.internal.Transport;
import dev.tontine.schema.session.Flow;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LogoutEncoder;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.ReportsDecoder;
import dev.tontine.schema.session.RequestsEncoder;
import dev.tontine.schema.session.ResendEncoder;
import dev.tontine.transport.Channels;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;

/** Decides what a session sends next: new commands, retransmissions, an acknowledgement or a resend request. */
final class Outbox {
    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long ACKNOWLEDGE_NS = TimeUnit.SECONDS.toNanos(1);
    private static final int ACKNOWLEDGE_BYTES = 256 * 1024;
    private static final long NONE = -1;
    private static final int BATCH_HEAD_LENGTH =
            Framing.HEADER_LENGTH + RequestsEncoder.BLOCK_LENGTH + RequestsEncoder.commandsHeaderLength();

    private final long instance;
    private final Transport transport;
    private final RequestQueue requests;
    private final ReportStream reports;
    private final @Nullable Host host;
    private final GrowingBuffer storage;
    private final UnsafeBuffer buffer;
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final RequestsEncoder batch = new RequestsEncoder();
    private final ResendEncoder resend = new ResendEncoder();
    private final LogoutEncoder logout = new LogoutEncoder();

    private boolean paused;
    private long rewoundAfter = NONE;
    private long progressNs;
    private long resendAskedAfter = NONE;
    private long resendAskedNs;
    private long acknowledgedByVenue;
    private long acknowledged = NONE;
    private long acknowledgedBytes;
    private long acknowledgedNs;

    Outbox(long instance, Transport transport, RequestQueue requests, ReportStream reports, @Nullable Host host) {
        this.host = host;
        this.instance = instance;
        this.transport = transport;
        this.requests = requests;
        this.reports = reports;
        storage = new GrowingBuffer(Channels.SESSION_TERM_LENGTH / 8, host != null);
        buffer = storage.bytes;
    }

    /** To be called for a new session or leader, when anything sent so far may have been lost. */
    void reset() {
        requests.rewind();
        rewoundAfter = NONE;
        resendAskedAfter = NONE;
        acknowledged = NONE;
    }

    void onReports(ReportsDecoder message, long nowNs) {
        acknowledgedByVenue = message.acknowledged();
        if (message.lastRequest() > requests.lastTaken()) {
            requests.takenUpTo(message.lastRequest());
            progressNs = nowNs;
        }
        Flow flow = message.flow();
        paused = flow == Flow.PAUSED;
        if (paused) {
            rewoundAfter = NONE;
        } else if (flow == Flow.RESEND && rewoundAfter != requests.lastTaken()) {
            // The venue also skips every message still in flight, but one rewind covers them all.
            rewoundAfter = requests.lastTaken();
            requests.rewind();
        }
    }

    int flush(long nowNs) {
        int work = reports.hasGap() ? askForReports(nowNs) : 0;
        if (!requests.hasInFlight()) {
            progressNs = nowNs;
        } else if (nowNs - progressNs >= 2 * RETRY_NS) {
            requests.rewind();
            progressNs = nowNs;
        }
        while (!paused && requests.hasUnsent() && sendBatch(nowNs)) {
            work++;
        }
        return isAcknowledgementDue(nowNs) && sendBatch(nowNs) ? work + 1 : work;
    }

    boolean logOut() {
        return offer(
                logout.wrapAndApplyHeader(buffer, 0, header).instance(instance).lastReportSeen(lastHandled()));
    }

    private long lastHandled() {
        return host == null ? reports.lastSeen() : Math.min(host.lastKept(), reports.lastSeen());
    }

    private boolean isAcknowledgementDue(long nowNs) {
        // An idle client stops here, without a call to its host.
        if (reports.lastSeen() <= acknowledgedByVenue) {
            return false;
        }
        long handled = lastHandled();
        if (handled <= acknowledgedByVenue) {
            return false;
        }
        return acknowledged == NONE
                || (paused && handled > acknowledged)
                || reports.bytesSeen() - acknowledgedBytes >= ACKNOWLEDGE_BYTES
                || nowNs - acknowledgedNs >= ACKNOWLEDGE_NS;
    }

    private boolean sendBatch(long nowNs) {
        long handled = lastHandled();
        storage.ensureCapacity(BATCH_HEAD_LENGTH + requests.maxBatchLength());
        batch.wrapAndApplyHeader(buffer, 0, header).instance(instance).lastReportSeen(handled);
        requests.writeBatch(batch, !paused);
        if (!offer(batch)) {
            return false;
        }
        requests.batchSent();
        acknowledged = handled;
        acknowledgedBytes = reports.bytesSeen();
        acknowledgedNs = nowNs;
        return true;
    }

    private int askForReports(long nowNs) {
        boolean justAsked = resendAskedAfter == reports.lastSeen() && nowNs - resendAskedNs < RETRY_NS;
        if (justAsked
                || !offer(resend.wrapAndApplyHeader(buffer, 0, header)
                        .instance(instance)
                        .lastReportSeen(lastHandled()))) {
            return 0;
        }
        resendAskedAfter = reports.lastSeen();
        resendAskedNs = nowNs;
        return 1;
    }

    private boolean offer(MessageEncoderFlyweight message) {
        return transport.offer(buffer, 0, Framing.HEADER_LENGTH + message.encodedLength());
    }
}
