package dev.tontine.gateway.replica;

import static java.util.Objects.requireNonNull;

import dev.tontine.client.ConnectionState;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.gateway.entry.OrderEntry;
import dev.tontine.gateway.entry.RequestSink;
import dev.tontine.gateway.entry.SealedRequest;
import dev.tontine.gateway.session.Backend;
import dev.tontine.gateway.session.Dialect;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Logon;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.session.SequenceState;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Serves an order-entry or drop-copy session. It takes the login's replica, logs in as the firm, which displaces any
 * other gateway, and takes the reports that the journal lacks. A note that comes back then shows that it has them all.
 */
public final class ClusterBackend implements Backend, RequestSink {
    // Enough to keep the cluster busy, and few enough that one session's burst holds no other up for long.
    private static final int MAX_UNANSWERED = 500;
    private static final int MAX_RESTARTS = 5;
    private static final int RULES_OF_FORMAT_2 = 3;

    // The venue keeps what the journal lacks, so writing it can wait until there is a good deal.
    private static final long FLUSH_INTERVAL_MS = 50;

    private final GatewayContext gateway;
    private final GatewayContext.Credentials credentials;
    private final SessionName name;
    private final Logon logon;
    private final Deque<SealedRequest> unsent = new ArrayDeque<>();
    private @Nullable Link link;
    private @Nullable OrderEntry entry;
    private @Nullable String failure;
    private Format format = Format.V1;
    private long probe;

    // Under format 1: the request of the last Logon that started the numbers again, and the next number when it was
    // sent.
    private long restartRequest = -1;
    private int numberAtRestart;
    private long flushedMs;
    private long flushedReport;
    private int restarts;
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

    /** Whether it has lost touch with the cluster's leader. */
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
            restarts++;
        } else if (entry != null) {
            entry.onAnswered(client.lastAnswered());
        } else if (failure == null) {
            open(link);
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
    public boolean isSettled() {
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
        boolean restart = note.own().isSet(Note.RESTART);
        if (restart && format() == Format.V1) {
            restartRequest = nextRequest();
            numberAtRestart = sequence().sent.next();
        }
        List<Note> fills =
                restartRequest == nextRequest() ? sequence().fillsToSendAgain(logon.dialect(), 1) : List.of();
        send(note, false);
        fills.forEach(fill -> send(fill, false));
        if (!loggedOn) {
            loggedOn = true;
            afterFirstLogon(before, restart, requireNonNull(entry));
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
        SealedRequest request = gateway.requestBuilder().seal(note, shared, format());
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

    private void afterFirstLogon(@Nullable Dialect before, boolean restart, OrderEntry orders) {
        // A logon that comes before the venue has missed a dead gateway would otherwise spare these.
        if (before != null
                && before.cancelsOnDisconnect()
                && !isDropCopy()
                && state().ledger.orders.hasLive()) {
            orders.cancelOnDisconnect();
        }
        boolean hasLost = before != null && state().hasLost();
        if (hasLost && isDropCopy() && !restart) {
            Fields news = new Fields()
                    .add(Tag.HEADLINE, "Reports were lost")
                    .add(Tag.LINES_OF_TEXT, 1)
                    .add(Tag.TEXT, "The venue could not keep all that was made while this drop copy was logged off");
            send(Note.of(Note.Kind.ADMIN_MESSAGE, 0, Type.NEWS, news), false);
        }
        if ((hasLost || (before == null && isDropCopy())) && !name.firm().isEmpty()) {
            orders.askForOpenOrders();
        }
    }

    private int connect() {
        Replica replica = gateway.isUpToDate() ? gateway.standby().take(name) : null;
        if (replica == null) {
            return 0;
        }
        replica.startWriting();
        // One report is had twice, to show that the journal is of this venue.
        long after = Math.max(0, replica.lastReport() - 1);
        ReplicationWatermark watermark = new ReplicationWatermark(gateway);
        // A peer that is behind may lack even what the journal had at the start.
        watermark.onWritten(replica.flush(), after);
        link = new Link(
                replica, gateway.connect(credentials, after, watermark::lastKept, new Listener(replica)), watermark);
        return 1;
    }

    private void open(Link opening) {
        if (probe == 0 && opening.client.state() == ConnectionState.CONNECTED) {
            probe = nextRequest();
            record(Note.noOp(0));
        } else if (probe == 0 || opening.client.lastAnswered() < probe) {
            return;
        } else if (logon.number() == 1 && format() == Format.V1 && sequence().isConnected()) {
            // Format 1 itself carries a fill through a reset only if it was made after the last connection's end.
            probe = nextRequest();
            record(Note.end(0, false));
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
            } else if (report.request() == restartRequest) {
                // More fills may have been numbered while the Logon was on its way.
                List<Note> fills = replica.sequence().fillsToSendAgain(logon.dialect(), numberAtRestart);
                restartRequest = -1;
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
            // If the login has sent nothing since its last connection ended, none of them has ever been numbered.
            boolean neverSent = probe == 0
                    && replica.sequence().dialect() != null
                    && !replica.sequence().isConnected()
                    && replica.state.lastRequest()
                            == requireNonNull(link).client.lastRequest();
            if (isOpen()) {
                fail("the venue has dropped reports " + first + " to " + last + " before this gateway could take them");
            } else if (replica.isOvertaken() && restarts < MAX_RESTARTS) {
                overtaken = true;
            } else if (neverSent || logon.number() == 1) {
                replica.skipTo(last, !neverSent);
            } else {
                fail(
                        "Neither this gateway nor the venue has all of this session's reports. Try another gateway, or reset");
            }
        }

        private void onProbeRejected() {
            if (format == Format.V1 && replica.sequence().format() != Format.V1) {
                // Only the reports that came after the probe was sent showed that the login has moved on.
                probe = 0;
            } else {
                fail("FIX needs the venue to be under version 2 of the rules");
            }
        }
    }
}
