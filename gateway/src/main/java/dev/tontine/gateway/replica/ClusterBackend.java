package dev.tontine.gateway.replica;

import static java.util.Objects.requireNonNull;

import dev.tontine.client.ConnectionState;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.gateway.entry.Draft;
import dev.tontine.gateway.entry.OrderEntry;
import dev.tontine.gateway.entry.Venue;
import dev.tontine.gateway.journal.SegmentWriter;
import dev.tontine.gateway.session.Backend;
import dev.tontine.gateway.session.Dialect;
import dev.tontine.gateway.session.Logon;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.session.Numbering;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import java.util.ArrayDeque;
import java.util.Deque;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Serves an order-entry or drop-copy session. It replays the journal, logs in as the firm, which displaces any other
 * gateway, and takes the reports that the journal lacks. A note that comes back then shows that it has them all.
 */
public final class ClusterBackend implements Backend, Venue {
    private static final int REPLAYED_A_TURN = 500;
    // Enough to keep the cluster busy, and few enough that one session's burst holds no other up for long.
    private static final int MOST_UNANSWERED = 500;
    private static final int MOST_RESTARTS = 5;

    private final Surroundings gateway;
    private final Surroundings.Credentials credentials;
    private final Logon logon;
    private final Draft draft = new Draft();
    private final Deque<UnsafeBuffer> unsent = new ArrayDeque<>();
    private Replica replica;
    private @Nullable TontineClient client;
    private @Nullable Keeping keeping;
    private @Nullable OrderEntry entry;
    private @Nullable String failure;
    private long probe;
    private int restarts;
    private boolean overtaken;
    private boolean loggedOn;

    public ClusterBackend(Surroundings gateway, Surroundings.Credentials credentials, Logon logon) {
        this.gateway = gateway;
        this.credentials = credentials;
        this.logon = logon;
        replica = gateway.replicas().take(credentials.account());
    }

    /** About how much heap its orders take. */
    public long heapBytes() {
        return replica.ledger.orders.heapBytes();
    }

    /** Whether it has lost touch with the cluster's leader. */
    public boolean lacksLeader() {
        return client != null && client.state() != ConnectionState.CONNECTED;
    }

    @Override
    public int poll(long nowMs) {
        if (failure != null) {
            return 0;
        } else if (client == null) {
            return catchUp();
        }
        while (!unsent.isEmpty() && offer(client, unsent.getFirst())) {
            unsent.remove();
        }
        int work = client.poll();
        SegmentWriter written = replica.flush();
        if (written != null) {
            requireNonNull(keeping).onWritten(written, replica.lastReport());
        }
        if (client.state() == ConnectionState.CLOSED) {
            fail(client.failure().orElse("the venue has ended this login"));
        } else if (overtaken) {
            startOver();
        } else if (entry == null) {
            open(client);
        } else {
            entry.onAnswered(client.lastAnswered());
        }
        return work;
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
    public Numbering numbering() {
        return replica.numbering;
    }

    @Override
    public boolean hasRoom() {
        return failure == null && unsent.isEmpty() && unanswered() < MOST_UNANSWERED;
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
        Dialect before = replica.numbering.dialect();
        send(draft.seal(note, false));
        if (note.kind() == Note.Kind.LOGON && !loggedOn && entry != null) {
            loggedOn = true;
            // A logon that comes before the venue has missed a dead gateway would otherwise spare these.
            if (before != null && before.cancelsOnDisconnect() && !isDropCopy() && replica.ledger.orders.hasLive()) {
                entry.cancelAll();
            }
            boolean firstAsDropCopy = before == null && isDropCopy();
            if ((firstAsDropCopy || (before != null && replica.hasLost()))
                    && !credentials.account().firm().isEmpty()) {
                entry.askForOpenOrders();
            }
        }
    }

    @Override
    public boolean onRequest(Inbound request, int nextInbound) {
        return !isDropCopy() && requireNonNull(entry).onRequest(request, nextInbound);
    }

    @Override
    public long nextRequest() {
        return requireNonNull(client).lastRequest() + unsent.size() + 1;
    }

    @Override
    public void send(DirectBuffer request) {
        if (failure == null && !(unsent.isEmpty() && offer(requireNonNull(client), request))) {
            UnsafeBuffer copy = new UnsafeBuffer(new byte[request.capacity()]);
            copy.putBytes(0, request, 0, request.capacity());
            unsent.add(copy);
        }
    }

    @Override
    public long nowMs() {
        return gateway.replicas().wallMs();
    }

    @Override
    public boolean hasMemory() {
        return gateway.hasMemoryFor(heapBytes());
    }

    @Override
    public void close() {
        fail("closed");
        CloseHelper.close(client);
        replica.leaveJournal();
    }

    @Override
    public void release() {
        close();
        gateway.replicas().keep(replica);
    }

    private int catchUp() {
        if (!gateway.isUpToDate()) {
            return 0;
        } else if (replica.replay(REPLAYED_A_TURN)) {
            // One report is had twice, to show that the journal is of this venue.
            long after = Math.max(0, replica.lastReport() - 1);
            keeping = new Keeping(gateway, after);
            client = gateway.connect(credentials, after, keeping::lastKept, new Listener());
        }
        return 1;
    }

    private void open(TontineClient connected) {
        if (probe == 0 && connected.state() == ConnectionState.CONNECTED) {
            probe = nextRequest();
            record(Note.tick(0));
        } else if (probe > 0 && connected.lastAnswered() >= probe) {
            entry = new OrderEntry(logon, credentials.account().firm(), replica.loginNumber(), replica.ledger, this);
        }
    }

    private void startOver() {
        CloseHelper.closeAll(client, replica);
        client = null;
        replica = gateway.replicas().take(credentials.account());
        unsent.clear();
        probe = 0;
        overtaken = false;
        restarts++;
    }

    private long unanswered() {
        return client == null ? 0 : client.lastRequest() - client.lastAnswered() + unsent.size();
    }

    private boolean isDropCopy() {
        return credentials.account().role() == LoginRole.DROP_COPY;
    }

    private void fail(String cause) {
        failure = failure == null ? cause : failure;
    }

    private static boolean offer(TontineClient client, DirectBuffer request) {
        return client.send(request, 0, request.capacity()) != TontineClient.BACK_PRESSURED;
    }

    private final class Listener implements ReportListener {
        @Override
        public void onReport(Report report) {
            int start = report.offset() - Framing.REPORT_EVENT_OFFSET;
            int length = Framing.REPORT_EVENT_OFFSET + report.length();
            if (failure != null || overtaken) {
                return;
            } else if (report.number() > replica.lastReport()) {
                replica.append(report.buffer(), start, length);
            } else if (!replica.endedWith(report.buffer(), start, length)) {
                fail("This gateway's journal of the session is of another venue, or of one that has been restored");
            }
            if (probe > 0 && report.request() == probe && report.templateId() == RejectedDecoder.TEMPLATE_ID) {
                fail("FIX needs the venue to be under version 2 of the rules");
            }
        }

        @Override
        public void onReportsLost(long first, long last) {
            if (last <= replica.lastReport() || overtaken) {
                return;
            } else if (isOpen()) {
                fail("the venue has dropped reports " + first + " to " + last + " before this gateway could take them");
            } else if (replica.isOvertaken() && restarts < MOST_RESTARTS) {
                overtaken = true;
            } else if (logon.number() == 1) {
                replica.skipTo(last);
            } else {
                fail(
                        "Neither this gateway nor the venue has all of this session's reports. Try another gateway, or reset");
            }
        }
    }
}
