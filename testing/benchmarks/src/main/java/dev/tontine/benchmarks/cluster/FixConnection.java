package dev.tontine.benchmarks.cluster;

import static java.util.Objects.requireNonNull;

import com.paritytrading.philadelphia.FIXConfig;
import com.paritytrading.philadelphia.FIXConnection;
import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.FIXValue;
import com.paritytrading.philadelphia.FIXVersion;
import dev.tontine.local.FixLogin;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import quickfix.field.BeginSeqNo;
import quickfix.field.ClOrdID;
import quickfix.field.CxlRejReason;
import quickfix.field.EncryptMethod;
import quickfix.field.ExecID;
import quickfix.field.ExecType;
import quickfix.field.GapFillFlag;
import quickfix.field.HeartBtInt;
import quickfix.field.MsgSeqNum;
import quickfix.field.MsgType;
import quickfix.field.NewSeqNo;
import quickfix.field.OrigClOrdID;
import quickfix.field.OrigSendingTime;
import quickfix.field.Password;
import quickfix.field.PossDupFlag;
import quickfix.field.PossResend;
import quickfix.field.ResetSeqNumFlag;
import quickfix.field.TestReqID;
import quickfix.field.Username;

/**
 * A minimal FIX 4.4 initiator, which leaves the cores to the system under test. Its ClOrdIDs count from 1. It keeps no
 * positions, so it never asks for the reports that it missed between connections.
 */
final class FixConnection implements Connection {
    /** The acceptor's CompID. */
    static final String VENUE = "TONTINE";

    private static final int HEARTBEAT_SECONDS = 60;
    private static final int MAX_VALUE_LENGTH = 256;
    private static final int READ_BUFFER_BYTES = 64 * 1024;

    private final FixOrders orders = new FixOrders();
    private final FIXMessage admin = new FIXMessage(16, MAX_VALUE_LENGTH);
    private final FixLogin login;
    private final Observers.LastTrade lastTrade;
    private final int maxUnanswered;
    private @Nullable BatchingChannel output;
    private @Nullable FIXConnection session;
    private @Nullable IllegalStateException failure;
    private long logonNumber;
    private long sent;
    private long answered;
    private boolean loggedOn;

    FixConnection(FixLogin login, int maxUnanswered, Observers.LastTrade lastTrade) {
        this.login = login;
        this.maxUnanswered = maxUnanswered;
        this.lastTrade = lastTrade;
    }

    /** The settings of either end of a session. */
    static FIXConfig.Builder configOf(String sender) {
        return FIXConfig.newBuilder()
                .setVersion(FIXVersion.FIX_4_4)
                .setSenderCompID(sender)
                .setHeartBtInt(HEARTBEAT_SECONDS)
                .setFieldCapacity(MAX_VALUE_LENGTH)
                .setRxBufferCapacity(READ_BUFFER_BYTES);
    }

    /** Connects and sends a Logon: with ResetSeqNumFlag the first time, and later with the next MsgSeqNum. */
    void logOn(Address acceptor, Selector selector) throws IOException {
        logonNumber = session == null ? 1 : session.getOutMsgSeqNum();
        SocketChannel socket = SocketChannel.open(new InetSocketAddress(acceptor.host(), acceptor.port()));
        output = new BatchingChannel(socket);
        socket.register(selector, SelectionKey.OP_READ, this);
        FIXConfig config = configOf(login.name())
                .setTargetCompID(VENUE)
                .setOutMsgSeqNum(logonNumber)
                .setCheckSumEnabled(false)
                .build();
        session = new FIXConnection(socket, output, config, this::onMessage, System.currentTimeMillis());
        session.prepare(admin, MsgType.LOGON);
        admin.addField(EncryptMethod.FIELD).setInt(EncryptMethod.NONE_OTHER);
        admin.addField(HeartBtInt.FIELD).setInt(HEARTBEAT_SECONDS);
        if (logonNumber == 1) {
            admin.addField(ResetSeqNumFlag.FIELD).setBoolean(true);
        }
        admin.addField(Username.FIELD).setString(login.name());
        admin.addField(Password.FIELD).setString(login.password());
        session.send(admin);
        output.flush();
    }

    boolean isLoggedOn() {
        return loggedOn;
    }

    /** Reads once, when the selector says that there is something to read. */
    void read() {
        try {
            if (requireNonNull(session).receive() < 0) {
                throw new IOException("the acceptor has closed the connection");
            }
        } catch (IOException e) {
            throw fail(e);
        }
    }

    @Override
    public boolean send(DirectBuffer command, int offset, int length) {
        if (sent - answered >= maxUnanswered) {
            return false;
        }
        try {
            FIXConnection now = sessionNow();
            now.send(orders.translate(command, offset, ++sent, now));
            return true;
        } catch (IOException e) {
            throw fail(e);
        }
    }

    /** Writes all that has been sent since the last poll, in one system call. */
    @Override
    public int poll() {
        if (failure != null) {
            throw failure;
        }
        try {
            requireNonNull(output).flush();
            return 0;
        } catch (IOException e) {
            throw fail(e);
        }
    }

    @Override
    public long answered() {
        return answered;
    }

    /** Drops the connection with no Logout. The session can log on again. */
    @Override
    public void close() {
        loggedOn = false;
        failure = null;
        CloseHelper.quietClose(output);
    }

    private void onMessage(FIXMessage message) throws IOException {
        switch (message.getMsgType().charAt(0)) {
            case '8', '9' -> onReport(message);
            case 'A' -> loggedOn = true;
            case '0' -> {}
            case '1' -> {
                sessionNow().prepare(admin, MsgType.HEARTBEAT);
                admin.addField(TestReqID.FIELD).set(message.valueOf(TestReqID.FIELD));
                sessionNow().send(admin);
            }
            case '2' -> fillGap(message.valueOf(BeginSeqNo.FIELD).asInt());
            default -> throw new IOException("it was sent " + message);
        }
    }

    private void onReport(FIXMessage report) throws IOException {
        FIXValue possResend = report.valueOf(PossResend.FIELD);
        if (possResend != null && possResend.asBoolean()) {
            return;
        }
        FIXValue execType = report.valueOf(ExecType.FIELD);
        if (execType == null ? !isTooLateOrNeverEntered(report) : execType.contentEquals(ExecType.REJECTED)) {
            throw new IOException("a request was refused, which would flatter the figure: " + report);
        } else if (execType != null && execType.contentEquals(ExecType.TRADE)) {
            FIXValue execId = report.valueOf(ExecID.FIELD);
            lastTrade.number = Math.max(lastTrade.number, Long.parseLong(execId, 1, execId.length() - 1, 10));
        }
        answered = Math.max(answered, report.valueOf(ClOrdID.FIELD).asInt());
    }

    /** The flow itself causes these two kinds of OrderCancelReject. */
    private static boolean isTooLateOrNeverEntered(FIXMessage reject) {
        return reject.valueOf(CxlRejReason.FIELD).asInt() == CxlRejReason.TOO_LATE_TO_CANCEL
                || reject.valueOf(OrigClOrdID.FIELD).asInt() == FixOrders.NEVER_ENTERED;
    }

    /** Answers a ResendRequest. We disconnect only once all requests are answered, so only a Heartbeat was lost. */
    private void fillGap(long from) throws IOException {
        if (from > logonNumber) {
            throw new IOException("the acceptor has lost message " + from);
        }
        FIXConnection now = sessionNow();
        long next = now.getOutMsgSeqNum();
        now.prepare(admin, MsgType.SEQUENCE_RESET);
        admin.valueOf(MsgSeqNum.FIELD).setInt(from);
        admin.addField(PossDupFlag.FIELD).setBoolean(true);
        admin.addField(OrigSendingTime.FIELD).setString(now.getCurrentTimestamp());
        admin.addField(GapFillFlag.FIELD).setBoolean(true);
        admin.addField(NewSeqNo.FIELD).setInt(logonNumber + 1);
        now.send(admin);
        now.setOutMsgSeqNum(next);
    }

    /** The session, with its SendingTime formatted anew if the millisecond has changed. */
    private FIXConnection sessionNow() {
        FIXConnection current = requireNonNull(session);
        long nowMs = System.currentTimeMillis();
        if (nowMs != current.getCurrentTimeMillis()) {
            current.setCurrentTimeMillis(nowMs);
        }
        return current;
    }

    /** A failure between turns happens on the keep-alive thread, so the next poll throws it again. */
    private IllegalStateException fail(IOException cause) {
        failure = new IllegalStateException("the session of " + login + " has failed: " + cause.getMessage(), cause);
        return failure;
    }
}
