package dev.tontine.node.state;

import dev.tontine.schema.Phase;
import dev.tontine.schema.session.Dismissal;
import dev.tontine.schema.session.DismissedEncoder;
import dev.tontine.schema.session.Flow;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.ReportsEncoder;
import dev.tontine.schema.session.StandingPageEncoder;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Sends one session its login's reports, straight from the history, as fast as the transport takes them. Only a leader
 * has egress sessions. They read the replicated state and never change it, so a slow client holds up nobody else.
 */
public final class EgressSession {
    private static final long HEARTBEAT_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int MESSAGES_PER_FLUSH = 32;
    private static final int HEAD_LENGTH =
            Framing.HEADER_LENGTH + ReportsEncoder.BLOCK_LENGTH + ReportsEncoder.reportsHeaderLength();

    /** Carries messages to a client. */
    @FunctionalInterface
    public interface Wire {
        /** Sends a head and a body as one message, or returns false if there is no room now. */
        boolean offer(DirectBuffer head, int headLength, DirectBuffer body, int offset, int length);

        /** Where reports wait that the history cannot hold until they are sent. */
        default Spill spill() {
            return Spill.NONE;
        }

        /** The id of the member that sends. */
        default int memberId() {
            return 0;
        }

        /** The leadership term in which that member sends. */
        default long term() {
            return 0;
        }
    }

    private final Exchange exchange;
    private final Logins logins;
    private final long sessionId;
    private final @Nullable Login owner;
    private final Wire wire;
    private final PackedReports packed;
    private final UnsafeBuffer head = new UnsafeBuffer(new byte[HEAD_LENGTH]);
    // The head of the last Reports message, with no reports.
    private final UnsafeBuffer heartbeat = new UnsafeBuffer(new byte[HEAD_LENGTH]);
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final ReportsEncoder reports = new ReportsEncoder();
    private final DismissedEncoder dismissed = new DismissedEncoder();

    private final Consumer<Block> spiller = this::spill;

    private @Nullable Block block;
    private int offset;
    private long nextReport;
    private int resendRequests;
    private long sentRequest;

    private Flow sentFlow = Flow.NULL_VAL;
    private int sentRulesVersion;
    private boolean sentClosed;
    private boolean sentDismissal;
    private long sentNs;
    private long answeredInquiry;
    private @Nullable StatusQuery statusQuery;

    EgressSession(Exchange exchange, Logins logins, long sessionId, Wire wire) {
        this.exchange = exchange;
        this.logins = logins;
        this.sessionId = sessionId;
        this.owner = logins.ofSession(sessionId);
        this.wire = wire;
        answeredInquiry = owner == null ? 0 : owner.inquiry;
        packed = new PackedReports(logins.limits.blockBytes());
        if (owner != null) {
            owner.history.beforeLoss = spiller;
        }
    }

    /** Sends what is waiting, or a heartbeat if one is due, and returns the message count. Any monotonic clock will do. */
    public int flush(long nowNs) {
        Login login = heldLogin();
        if (login == null) {
            return dismiss(nowNs);
        }
        int sent = 0;
        while (sent < MESSAGES_PER_FLUSH && sendNext(login, nowNs)) {
            sentNs = nowNs;
            sent++;
        }
        return statusQuery != null || login.inquiry != answeredInquiry ? sent + answerInquiry(login) : sent;
    }

    /**
     * Sends a heartbeat if one is due, and may be called in the middle of a long command. It only repeats what the last
     * message said, so the client neither gives the leader up nor takes that command for answered.
     */
    public void keepAlive(long nowNs) {
        boolean due = heldLogin() != null && sentFlow != Flow.NULL_VAL && nowNs - sentNs >= HEARTBEAT_NS;
        if (due && wire.offer(heartbeat, HEAD_LENGTH, heartbeat, 0, 0)) {
            sentNs = nowNs;
        }
    }

    /** Stops keeping reports for this session. */
    @SuppressWarnings("ReferenceEquality") // A later session of the login has a spiller of its own.
    public void close() {
        if (owner != null && owner.history.beforeLoss == spiller) {
            owner.history.beforeLoss = null;
        }
    }

    /** The session's login, unless it never had one or has lost it. */
    private @Nullable Login heldLogin() {
        return owner != null && owner.sessionId == sessionId ? owner : null;
    }

    private boolean sendNext(Login login, long nowNs) {
        Spill.Message spilled = wire.spill().peek();
        if (spilled == null) {
            return hasUpdate(login, nowNs) && send(login, position(login));
        }
        long first = spilled.firstReport();
        boolean sent =
                offer(login, first, first, spilled.packed(), spilled.packed().capacity());
        if (sent) {
            wire.spill().remove();
        }
        return sent;
    }

    /** Moves a block's unsent reports to the spill. What finds no room there is lost, and the client is told. */
    private void spill(Block dropped) {
        Login login = heldLogin();
        if (login == null) {
            return;
        }
        while (position(login) == dropped && offset < dropped.length) {
            packed.startAt(nextReport, dropped, offset);
            if (!wire.spill().add(nextReport, packed.bytes, packed.length)) {
                return;
            }
            advance();
        }
    }

    /** Sends one page of the answer per call, so that log entries are applied between pages. */
    private int answerInquiry(Login login) {
        StatusQuery answer = statusQuery != null && statusQuery.id == login.inquiry
                ? statusQuery
                : new StatusQuery(exchange, logins, login);
        answeredInquiry = answer.id;
        statusQuery = answer;
        boolean last = answer.isOnLastPage();
        StandingPageEncoder page = Framing.start(new StandingPageEncoder(), head, header)
                .inquiry(answer.id)
                .term(wire.term())
                .leader(wire.memberId())
                .page(answer.pageNumber)
                .last((short) (last ? 1 : 0));
        head.putInt(page.limit(), answer.length, Framing.ORDER);
        if (!wire.offer(
                head, page.limit() + StandingPageEncoder.recordsHeaderLength(), answer.page, 0, answer.length)) {
            return 0;
        } else if (last) {
            statusQuery = null;
        } else {
            answer.nextPage();
        }
        return 1;
    }

    private boolean hasUpdate(Login login, long nowNs) {
        return nextReport <= login.history.lastReport()
                || sentRequest != login.lastRequest
                || resendRequests != login.resendRequests
                || sentFlow != login.flow(logins.limits)
                || sentRulesVersion != exchange.engine().rulesVersion()
                || sentClosed != isClosed()
                || nowNs - sentNs >= HEARTBEAT_NS;
    }

    private boolean isClosed() {
        return exchange.engine().venue().phase == Phase.CLOSED;
    }

    private boolean send(Login login, Block from) {
        packed.startAt(nextReport, from, offset);
        boolean sent = offer(login, nextReport, login.history.oldestReport(), packed.bytes, packed.length);
        if (sent) {
            advance();
        }
        return sent;
    }

    private void advance() {
        offset += packed.unpackedLength;
        nextReport += packed.count;
    }

    private boolean offer(Login login, long firstReport, long oldestReport, DirectBuffer body, int length) {
        History history = login.history;
        Flow flow = login.flow(logins.limits);
        reports.wrapAndApplyHeader(head, 0, header)
                .firstReport(firstReport)
                .oldestReport(oldestReport)
                .lastReport(history.lastReport())
                .acknowledged(history.acknowledged())
                .lastRequest(login.lastRequest)
                .flow(flow)
                .role(login.role)
                .rulesVersion((short) exchange.engine().rulesVersion())
                .closed((short) (isClosed() ? 1 : 0));
        head.putInt(reports.limit(), length, Framing.ORDER);
        if (!wire.offer(head, HEAD_LENGTH, body, 0, length)) {
            return false;
        }
        heartbeat.putBytes(0, head, 0, reports.limit());

        sentRequest = login.lastRequest;
        sentFlow = flow;
        sentRulesVersion = exchange.engine().rulesVersion();
        sentClosed = isClosed();
        return true;
    }

    /** Finds the block that holds, or will hold, the next report to send. */
    private Block position(Login login) {
        History history = login.history;
        Block current = block;
        if (current == null || resendRequests != login.resendRequests || nextReport <= history.acknowledged()) {
            resendRequests = login.resendRequests;
            current = seek(history, history.acknowledged() + 1);
        } else if (nextReport <= history.oldestReport()) {
            // The block may have been dropped, and reused for another login.
            current = seek(history, nextReport);
        } else if (offset == current.length && current.next != null) {
            current = current.next;
            offset = 0;
        }
        block = current;
        return current;
    }

    private Block seek(History history, long report) {
        Block found = history.oldest();
        while (found.next != null && found.nextReport() <= report) {
            found = found.next;
        }
        offset = 0;
        for (nextReport = found.firstReport; nextReport < report; nextReport++) {
            offset += found.reportLength(offset);
        }
        return found;
    }

    private Dismissal whyDismissed() {
        if (owner == null) {
            return logins.isFull() ? Dismissal.FULL : Dismissal.ENDED;
        }
        return owner.endedSession == sessionId ? Dismissal.DISCONNECTED : Dismissal.ENDED;
    }

    private int dismiss(long nowNs) {
        if (sentDismissal && nowNs - sentNs < HEARTBEAT_NS) {
            return 0;
        }
        dismissed.wrapAndApplyHeader(head, 0, header).reason(whyDismissed());
        sentDismissal = wire.offer(head, Framing.HEADER_LENGTH + dismissed.encodedLength(), head, 0, 0);
        sentNs = nowNs;
        return sentDismissal ? 1 : 0;
    }
}
