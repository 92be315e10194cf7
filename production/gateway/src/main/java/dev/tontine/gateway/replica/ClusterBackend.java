package dev.tontine.gateway.replica;

import static java.util.Objects.requireNonNull;

import dev.tontine.client.ConnectionState;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.gateway.entry.EncodedRequest;
import dev.tontine.gateway.entry.OrderEntry;
import dev.tontine.gateway.entry.RequestSink;
import dev.tontine.gateway.session.Backend;
import dev.tontine.gateway.session.Dialect;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Logon;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.session.SequenceState;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Serves an order-entry or drop-copy session. It takes the login's replica and logs in to the cluster as the firm,
 * which displaces any other gateway. It then sends a no-op note as a probe: once that comes back, the journal has every
 * earlier report, and the Logon can be answered.
 */
public final class ClusterBackend implements Backend, RequestSink {
    // Enough to keep the cluster busy, and few enough that one session's burst holds no other up for long.
    private static final int MAX_UNANSWERED = 500;
    private static final int MAX_RECONNECTS = 5;
    private static final int RULES_OF_FORMAT_2 = 3;

    // The venue keeps what the journal lacks, so writes can be batched.
    private static final long FLUSH_INTERVAL_MS = 50;

    private final GatewayContext gateway;
    private final GatewayContext.Credentials credentials;
    private final SessionName name;
    private final Logon logon;
    private final Deque<EncodedRequest> unsent = new ArrayDeque<>();
    private @Nullable Link link;
    private @Nullable OrderEntry entry;
    private @Nullable String failure;
    private Format format = Format.V1;
    private long probe;

    // Under format 1: the request of the last Logon that reset the sequence numbers, and our next number at that time.
    private long resetRequest = -1;
    private int numberAtReset;
    private long flushedMs;
    private long flushedReport;
    private int reconnects;
    private boolean overtaken;
    private boolean loggedOn;
    private boolean closed;

    private record Link(Replica replica, TontineClient client, ReplicationWatermark watermark) {}

    public ClusterBackend(GatewayContext gateway, GatewayContext.Credentials credentials, Logon logon) {
        this.gateway = gateway;
        this.credentials = credentials;
        this.logon = logon;
        name = SessionName.of(credentials.account());
    }

    /** Whether the client has lost its connection to the cluster's leader. */
    public boolean lacksLeader() {
        return link != null && link.client.state() != ConnectionState.CONNECTED;
    }

    @Override
    public int poll(long nowMs) {
        if (failure != null) {
            return 0;
        } else if (link == null) {
            return connect();
        }
        TontineClient client = link.client;
        while (!unsent.isEmpty() && unsent.getFirst().offerTo(client)) {
            unsent.remove();
        }
        int work = client.poll();
        if (nowMs - flushedMs >= FLUSH_INTERVAL_MS) {
            flushedMs = nowMs;
            flush(link);
        }
        if (client.state() == ConnectionState.CLOSED) {
            fail(client.failure().orElse("the venue has ended this login"));
        } else if (overtaken) {
            disconnect();
            overtaken = false;
            reconnects++;
        } else if (entry != null) {
            entry.onAnswered(client.lastAnswered());
        } else if (failure == null && probe == 0 && client.state() == ConnectionState.CONNECTED) {
            sendProbe(Note.noOp(0));
        } else if (failure == null && probe > 0 && client.lastAnswered() >= probe) {
            onProbeAnswered();
        }
        return work;
    }

    @Override
    public boolean isIdle() {
        return failure == null && link != null && link.client.sideChannel().isIdle();
    }

    @Override
    public boolean isOpen() {
        return entry != null;
    }

    @Override
    public @Nullable String failure() {
        return failure;
    }

    @Override
    public SequenceState sequence() {
        return state().sequence;
    }

    @Override
    public boolean isVenueClosed() {
        return requireNonNull(link).client.sideChannel().isVenueClosed();
    }

    @Override
    public boolean hasRoom() {
        return failure == null && unsent.isEmpty() && unanswered() < MAX_UNANSWERED;
    }

    @Override
    public boolean isAllApplied() {
        return unanswered() == 0;
    }

    @Override
    public boolean resends() {
        return true;
    }

    @Override
    public void record(Note note) {
        if (note.kind() != Note.Kind.LOGON) {
            send(note, false);
            return;
        }
        Dialect before = sequence().dialect();
        boolean reset = note.gatewayFields().isSet(Note.RESET);
        if (reset && format() == Format.V1) {
            resetRequest = nextRequest();
            numberAtReset = sequence().sent.next();
        }
        List<Note> fills = resetRequest == nextRequest() ? sequence().fillsToSendAgain(logon.dialect(), 1) : List.of();
        send(note, false);
        fills.forEach(fill -> send(fill, false));
        if (!loggedOn) {
            loggedOn = true;
            afterFirstLogon(before, reset, requireNonNull(entry));
        }
    }

    @Override
    public boolean onRequest(Inbound request, int nextInbound) {
        return !isDropCopy() && requireNonNull(entry).onRequest(request, nextInbound);
    }

    @Override
    public long nextRequest() {
        return requireNonNull(link).client.lastRequest() + unsent.size() + 1;
    }

    /** A login moves to format 2 once the venue and every gateway can read it, and never moves back. */
    @Override
    public Format format() {
        if (format == Format.V1) {
            boolean venueTakesIt = requireNonNull(link).client.sideChannel().rulesVersion() >= RULES_OF_FORMAT_2;
            format = venueTakesIt && gateway.peersFormat() != Format.V1
                    ? Format.V2
                    : sequence().format();
        }
        return format;
    }

    @Override
    public void send(Note note, boolean shared) {
        EncodedRequest request = gateway.requestBuilder().encode(note, shared, format());
        if (failure == null && !(unsent.isEmpty() && request.offerTo(requireNonNull(link).client))) {
            unsent.add(request.copy());
        }
    }

    @Override
    public void close() {
        fail("closed");
        if (!closed) {
            closed = true;
            disconnect();
        }
    }

    private void afterFirstLogon(@Nullable Dialect before, boolean reset, OrderEntry orders) {
        // Without this, a logon that comes before the venue notices a dead gateway would leave these orders live.
        if (before != null
                && before.cancelsOnDisconnect()
                && !isDropCopy()
                && state().ledger.orders.hasLive()) {
            orders.cancelOnDisconnect();
        }
        boolean hasLostReports = before != null && state().hasLostReports();
        if (hasLostReports && isDropCopy() && !reset) {
            Fields news = new Fields()
                    .add(Tag.HEADLINE, "Reports were lost")
                    .add(Tag.LINES_OF_TEXT, 1)
                    .add(Tag.TEXT, "The venue could not keep all that was made while this drop copy was logged off");
            send(Note.of(Note.Kind.ADMIN_MESSAGE, 0, MsgType.NEWS, news), false);
        }
        if ((hasLostReports || (before == null && isDropCopy())) && !name.firm().isEmpty()) {
            orders.askForOpenOrders();
        }
    }

    private int connect() {
        Replica replica = gateway.isUpToDate() ? gateway.standby().take(name) : null;
        if (replica == null) {
            return 0;
        }
        replica.startWriting();
        // Ask for the last report again, to check that the journal came from this venue.
        long after = Math.max(0, replica.lastReport() - 1);
        ReplicationWatermark watermark = new ReplicationWatermark(gateway);
        // A lagging peer may lack even what the journal held before this session.
        watermark.onWritten(replica.flush(), after);
        link = new Link(
                replica, gateway.connect(credentials, after, watermark::lastKept, new Listener(replica)), watermark);
        return 1;
    }

    private void sendProbe(Note note) {
        probe = nextRequest();
        record(note);
    }

    private void onProbeAnswered() {
        if (logon.msgSeqNum() == 1 && format() == Format.V1 && sequence().isConnected()) {
            // Format 1 resends a fill after a reset only if it was made after the last connection's end, so record that
            // end.
            sendProbe(Note.end(0, false));
        } else {
            entry = new OrderEntry(
                    logon,
                    name.firm(),
                    state().loginNumber(),
                    state().ledger,
                    gateway.requestBuilder(),
                    this,
                    gateway.clocks());
        }
    }

    private void flush(Link open) {
        if (flushedReport != open.replica.lastReport()) {
            flushedReport = open.replica.lastReport();
            open.watermark.onWritten(open.replica.flush(), flushedReport);
        } else {
            open.watermark.advance();
        }
    }

    private void disconnect() {
        if (link != null) {
            link.client.close();
        }
        link = null;
        unsent.clear();
        probe = 0;
        flushedReport = 0;
        gateway.standby().giveBack(name);
    }

    private SessionState state() {
        return requireNonNull(link).replica.state;
    }

    private long unanswered() {
        return link == null ? 0 : link.client.lastRequest() - link.client.lastAnswered() + unsent.size();
    }

    private boolean isDropCopy() {
        return name.role() == LoginRole.DROP_COPY;
    }

    private void fail(String cause) {
        failure = failure == null ? cause : failure;
    }

    private final class Listener implements ReportListener {
        private final Replica replica;

        Listener(Replica replica) {
            this.replica = replica;
        }

        @Override
        public void onReport(Report report) {
            int start = report.offset() - Framing.REPORT_EVENT_OFFSET;
            int length = Framing.REPORT_EVENT_OFFSET + report.length();
            if (failure != null || overtaken) {
                return;
            } else if (report.request() == resetRequest) {
                // More fills may have been numbered while the Logon was in flight.
                List<Note> fills = replica.sequence().fillsToSendAgain(logon.dialect(), numberAtReset);
                resetRequest = -1;
                replica.append(report.buffer(), start, length);
                fills.forEach(fill -> send(fill, false));
            } else if (report.number() > replica.lastReport()) {
                replica.append(report.buffer(), start, length);
            } else if (!replica.endedWith(report.buffer(), start, length)) {
                fail("This gateway's journal of the session is of another venue, or of one that has been restored");
            }
            if (probe > 0 && report.request() == probe && report.templateId() == RejectedDecoder.TEMPLATE_ID) {
                onProbeRejected();
            }
        }

        @Override
        public void onReportsLost(long first, long last) {
            if (last <= replica.lastReport() || overtaken || failure != null) {
                return;
            }
            // If the login has sent no request since its last connection ended, no lost report was ever sent to the
            // firm.
            boolean neverSent = probe == 0
                    && replica.sequence().dialect() != null
                    && !replica.sequence().isConnected()
                    && replica.state.lastRequest()
                            == requireNonNull(link).client.lastRequest();
            if (isOpen()) {
                fail("the venue has dropped reports " + first + " to " + last + " before this gateway could take them");
            } else if (replica.isOvertaken() && reconnects < MAX_RECONNECTS) {
                overtaken = true;
            } else if (neverSent || logon.msgSeqNum() == 1) {
                replica.skipTo(last, !neverSent);
            } else {
                fail(
                        "Neither this gateway nor the venue has all of this session's reports. Try another gateway, or reset");
            }
        }

        private void onProbeRejected() {
            if (format == Format.V1 && replica.sequence().format() != Format.V1) {
                // The probe went out in format 1 before the reports showed that the login is in format 2. Probe again.
                probe = 0;
            } else {
                fail("FIX needs the venue to be under version 2 of the rules");
            }
        }
    }
}
