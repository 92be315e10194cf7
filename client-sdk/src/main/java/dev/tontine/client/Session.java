package dev.tontine.client;

import dev.tontine.client.internal.SideChannel;
import dev.tontine.client.internal.Transport;
import dev.tontine.schema.QueryOrdersEncoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Dismissal;
import dev.tontine.schema.session.DismissedDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.ReportsDecoder;
import dev.tontine.transport.Handshake;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;

/**
 * One login's state across Aeron sessions and leaders. Time and transport are passed in, so that it can be simulated.
 */
final class Session implements Transport.Receiver, SideChannel {
    /** Reports start after the last that the login acknowledged. */
    static final long AFTER_ACKNOWLEDGED = -1;

    /** Reports start after the last that had been made at login. */
    static final long AFTER_LATEST = -2;

    // The leader sends a heartbeat five times a second.
    private static final long SILENCE_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(1);
    private static final long RECONNECT_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(3);

    private final GrowingBuffer narrowed;
    private final boolean hosted;
    private final ClientConfig config;
    private final Handshake handshake;
    private final Transport transport;
    private final ReportListener listener;
    private final RequestQueue requests;
    private final ReportStream reports;
    private final Outbox outbox;
    private final ReportsDecoder message = new ReportsDecoder();
    private final MessageEncoderFlyweight openOrdersQuery = Framing.start(
            new QueryOrdersEncoder(),
            new UnsafeBuffer(new byte[Framing.HEADER_LENGTH + QueryOrdersEncoder.BLOCK_LENGTH]),
            new MessageHeaderEncoder());

    private ConnectionState state = ConnectionState.CONNECTING;
    private @Nullable String failure;
    private SideChannel.Listener sideListener = (buffer, offset, length) -> {};
    private boolean awaitsLeader;
    private boolean hasSession;
    private boolean loggingOut;
    private boolean hasOrders;
    private boolean openOrdersQueryDue;
    private int rulesVersion;
    private boolean venueClosed;
    private long nowNs;
    private long lastHeardNs;

    Session(ClientConfig config, Handshake handshake, Transport transport, ReportListener listener) {
        this.config = config;
        this.handshake = handshake;
        this.transport = transport;
        this.listener = listener;
        this.hosted = config.host() != null;
        this.narrowed = new GrowingBuffer(TontineClient.MAX_SEND_LENGTH, hosted);
        this.requests = new RequestQueue(hosted);
        this.reports = new ReportStream(listener);
        this.outbox = new Outbox(handshake.instance(), transport, requests, reports, config.host());
    }

    ConnectionState state() {
        return state;
    }

    @Nullable
    String failure() {
        return failure;
    }

    long lastRequest() {
        return requests.lastQueued();
    }

    long lastAnswered() {
        return reports.lastAnswered();
    }

    long lastReport() {
        return reports.lastSeen();
    }

    boolean isAllTaken() {
        return requests.lastTaken() == requests.lastQueued();
    }

    long send(DirectBuffer command, int offset, int length) {
        checkSendable(length);
        boolean queued =
                state != ConnectionState.CONNECTING && requests.add(narrowed.bytes, 0, narrow(command, offset, length));
        return queued ? requests.lastQueued() : TontineClient.BACK_PRESSURED;
    }

    long send(MessageEncoderFlyweight command) {
        int offset = command.offset() - Framing.HEADER_LENGTH;
        return send(command.buffer(), offset, Framing.HEADER_LENGTH + command.encodedLength());
    }

    @Override
    public long sendNoted(DirectBuffer note, int noteLength, DirectBuffer command, int commandLength) {
        checkSendable(noteLength + commandLength);
        boolean queued = state != ConnectionState.CONNECTING
                && (commandLength == 0
                        ? requests.add(note, 0, noteLength)
                        : requests.addPair(note, noteLength, narrowed.bytes, narrow(command, 0, commandLength)));
        return queued ? requests.lastQueued() : TontineClient.BACK_PRESSURED;
    }

    void checkOpen() {
        if (state == ConnectionState.CLOSED) {
            throw new TontineException(failure == null ? "the client is closed" : failure);
        }
    }

    private void checkSendable(int length) {
        checkOpen();
        if (length < 0 || length > TontineClient.MAX_SEND_LENGTH) {
            throw new IllegalArgumentException(
                    "a command is at most " + TontineClient.MAX_SEND_LENGTH + " bytes, not " + length);
        }
    }

    // Commands go in the oldest version that can express them, so that a venue under older rules accepts them.
    private int narrow(DirectBuffer command, int offset, int length) {
        command.boundsCheck(offset, length);
        narrowed.ensureCapacity(length);
        narrowed.bytes.putBytes(0, command, offset, length);
        return Versions.narrow(narrowed.bytes, 0, length);
    }

    int poll(long timeNs) {
        if (state == ConnectionState.CLOSED) {
            return 0;
        }
        if (hosted && timeNs - nowNs >= SILENCE_TIMEOUT_NS) {
            // The host process itself has paused, and its driver has not yet read what arrived meanwhile.
            lastHeardNs = timeNs;
        }
        nowNs = timeNs;
        if (hasOrders
                && (openOrdersQueryDue || reports.hasLost())
                && send(openOrdersQuery) != TontineClient.BACK_PRESSURED) {
            openOrdersQueryDue = false;
            reports.clearLost();
            listener.onOpenOrdersAsked(requests.lastQueued());
        }
        int work = state == ConnectionState.CONNECTING || loggingOut ? 0 : outbox.flush(nowNs);
        int received = transport.poll(nowNs, this);
        if (received == 0) {
            watchSilence();
        }
        return work + received;
    }

    /** Asks the venue to end the login. The venue confirms with a {@code Dismissed} message. */
    boolean logOut() {
        loggingOut = loggingOut || outbox.logOut();
        return loggingOut;
    }

    void end(@Nullable String cause) {
        if (state != ConnectionState.CLOSED) {
            failure = isAllTaken() ? cause : (cause == null ? "the client was closed" : cause) + "; " + notTaken();
            moveTo(ConnectionState.CLOSED);
        }
    }

    private String notTaken() {
        long first = requests.lastTaken() + 1;
        long last = requests.lastQueued();
        return (first == last ? "request " + first + " was" : "requests " + first + " to " + last + " were")
                + " not seen taken by the venue. At the next login, lastRequest() is the last that it took";
    }

    @Override
    public void onConnected() {
        hasSession = true;
        awaitsLeader = true;
        lastHeardNs = nowNs;
        outbox.reset();
    }

    @Override
    public void onRefused() {
        end("the venue refused " + config + ": the login is unknown, its secret is wrong, or its role does not allow"
                + " what it asked for");
    }

    @Override
    public void onMessage(DirectBuffer buffer, int offset, int length) {
        if (state == ConnectionState.CLOSED || !Framing.isSessionMessage(buffer, offset)) {
            return;
        }
        lastHeardNs = nowNs;
        int body = offset + Framing.HEADER_LENGTH;
        int blockLength = Framing.messageLength(buffer, offset) - Framing.HEADER_LENGTH;
        int templateId = Framing.templateId(buffer, offset);
        if (templateId == ReportsDecoder.TEMPLATE_ID) {
            onReports(message.wrap(buffer, body, blockLength, ReportsDecoder.SCHEMA_VERSION));
        } else if (templateId == DismissedDecoder.TEMPLATE_ID) {
            onDismissed(new DismissedDecoder().wrap(buffer, body, blockLength, DismissedDecoder.SCHEMA_VERSION));
        } else {
            sideListener.onMessage(buffer, offset, length);
        }
    }

    @Override
    public long instance() {
        return handshake.instance();
    }

    @Override
    public boolean offer(DirectBuffer bytes, int length) {
        return state == ConnectionState.CONNECTED && transport.offer(bytes, 0, length);
    }

    @Override
    public void passTo(SideChannel.Listener next) {
        sideListener = next;
    }

    @Override
    public boolean isIdle() {
        return !requests.hasUnsent() && !transport.hasNews();
    }

    @Override
    public int rulesVersion() {
        return rulesVersion;
    }

    @Override
    public boolean isVenueClosed() {
        return venueClosed;
    }

    private void onReports(ReportsDecoder status) {
        if (state == ConnectionState.CONNECTING) {
            start(status);
        }
        boolean rolledBack = status.lastRequest() < requests.lastTaken() || status.lastReport() < reports.lastSeen();
        if ((awaitsLeader && rolledBack) || status.lastRequest() > requests.lastQueued()) {
            end("the venue has report " + status.lastReport() + " and request " + status.lastRequest() + " as the"
                    + " last of " + config + ", but this client has " + reports.lastSeen() + " and "
                    + requests.lastTaken() + ": it is another venue, or was restored to an earlier time");
            return;
        }
        awaitsLeader = false;
        rulesVersion = status.rulesVersion();
        venueClosed = status.closed() != 0;
        outbox.onReports(status, nowNs);
        moveTo(ConnectionState.CONNECTED);
        int offset = status.limit() + ReportsDecoder.reportsHeaderLength();
        reports.accept(status, status.buffer(), offset, status.reportsLength());
    }

    private void start(ReportsDecoder status) {
        long after = config.resumeAfter();
        if (after < 0) {
            after = after == AFTER_LATEST ? status.lastReport() : status.acknowledged();
        }
        handshake.markLoggedIn();
        hasOrders = status.role() != LoginRole.FEED && status.role() != LoginRole.ROUTER;
        openOrdersQueryDue = config.asksForOpenOrders();
        requests.startAfter(status.lastRequest());
        reports.startAfter(after, status.lastRequest());
    }

    private void onDismissed(DismissedDecoder dismissed) {
        if (loggingOut) {
            end(null);
        } else if (state == ConnectionState.CONNECTING && dismissed.reason() == Dismissal.FULL) {
            end("the venue has no room for another login: " + config);
        } else if (dismissed.reasonRaw() == Dismissal.DISCONNECTED.value()) {
            end("an operator has disconnected " + config);
        } else {
            end("another client has logged in as " + config);
        }
    }

    private void watchSilence() {
        long silenceNs = nowNs - lastHeardNs;
        if (hasSession && silenceNs >= RECONNECT_TIMEOUT_NS) {
            hasSession = false;
            transport.reconnect();
        }
        if (state == ConnectionState.CONNECTED && silenceNs >= SILENCE_TIMEOUT_NS) {
            moveTo(ConnectionState.RECONNECTING);
        }
    }

    private void moveTo(ConnectionState next) {
        if (state != next) {
            state = next;
            listener.onConnectionState(next);
        }
    }
}
