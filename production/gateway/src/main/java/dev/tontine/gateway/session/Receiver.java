package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Malformed;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks the sequence numbers of a firm's messages, answers the admin messages, and passes the rest to the backend. */
final class Receiver {
    private static final long MAX_CLOCK_DIFFERENCE_MS = 120_000;
    private static final int MAX_ECHO_LENGTH = 64;
    private static final int UNSUPPORTED_TYPE = 3;
    // Routing tags in pairs. An answer swaps the two tags of each pair.
    private static final int[] ROUTING = {
        Tag.ON_BEHALF_OF_COMP_ID, Tag.DELIVER_TO_COMP_ID,
        Tag.ON_BEHALF_OF_SUB_ID, Tag.DELIVER_TO_SUB_ID,
        Tag.ON_BEHALF_OF_LOCATION_ID, Tag.DELIVER_TO_LOCATION_ID
    };

    // The tags that can supply BusinessRejectRefID: ListID, CrossID, ClOrdID, AllocID, QuoteID, QuoteReqID, MDReqID,
    // SecurityReqID, SecurityStatusReqID, TradSesReqID, MassStatusReqID, TradeReportID and IOIID.
    private static final int[] BUSINESS_IDS = {66, 548, 11, 70, 117, 131, 262, 320, 324, 335, 584, 571, 23};

    private final Logon logon;
    private final Envelope envelope;
    private final Backend backend;
    private final SessionObserver observer;
    private GapQueue gap = new GapQueue();
    private int expected;
    private @Nullable String logoutCause;
    private boolean firmLoggedOut;

    /** The TestReqID whose answer confirms that the firm has received our messages up to {@link #toConfirm}. */
    private String confirmationId = "";

    private int toConfirm;

    /** Answers the Logon, whose MsgSeqNum is known not to be too low. */
    Receiver(
            Logon logon,
            Inbound message,
            boolean reset,
            Backend backend,
            Envelope envelope,
            SessionObserver observer,
            long nowMs) {
        this.logon = logon;
        this.backend = backend;
        this.envelope = envelope;
        this.observer = observer;
        expected = reset ? 1 : backend.sequence().nextInbound();
        boolean inSequence = logon.msgSeqNum() == expected;
        expected += inSequence ? 1 : 0;
        backend.record(logon.answer(reset, logon.resetSeqNumFlag(), expected));
        if (!inSequence) {
            queueAfterGap(message, nowMs);
        }
    }

    static void checkSendingTime(Inbound message, long nowMs) {
        long sentMs = TimeUnit.NANOSECONDS.toMillis(FixTime.readNs(message.header(), Tag.SENDING_TIME));
        if (Math.abs(sentMs - nowMs) > MAX_CLOCK_DIFFERENCE_MS) {
            throw new Malformed(Malformed.BAD_SENDING_TIME, Tag.SENDING_TIME);
        }
    }

    static String tooLow(int expected, int number) {
        return "MsgSeqNum too low, expecting " + expected + " but received " + number;
    }

    int expected() {
        return expected;
    }

    /** Why we have sent a Logout, or null if we have not. */
    @Nullable
    String logoutCause() {
        return logoutCause;
    }

    boolean hasFirmLoggedOut() {
        return firmLoggedOut;
    }

    void onMessage(Inbound message, long nowMs) {
        if (logoutCause != null) {
            onMessageAfterLogout(message);
        } else if (!message.header().is(Tag.BEGIN_STRING, envelope.version().beginString)) {
            consume(message);
            logOut("Incorrect BeginString");
        } else if (message.msgSeqNum() == Inbound.NO_NUMBER) {
            logOut("Received message without MsgSeqNum");
        } else {
            try {
                checkSequence(message, nowMs);
            } catch (Malformed fault) {
                consume(message);
                reject(message, fault);
            }
            for (Inbound next = nextQueued(nowMs); next != null; next = nextQueued(nowMs)) {
                process(next, true);
            }
        }
    }

    void sendAdmin(String type, Fields fields) {
        backend.record(Note.of(Note.Kind.ADMIN_MESSAGE, expected, type, fields));
    }

    /** Sends a TestRequest. A firm processes messages in sequence, so its answer confirms all the earlier ones. */
    void askForConfirmation() {
        toConfirm = backend.sequence().sent.next() - 1;
        confirmationId = "HAD" + toConfirm;
        sendAdmin(MsgType.TEST_REQUEST, new Fields().add(Tag.TEST_REQ_ID, confirmationId));
    }

    void logOut(String cause) {
        if (logoutCause == null) {
            logoutCause = cause;
            sendAdmin(MsgType.LOGOUT, new Fields().add(Tag.TEXT, firmLoggedOut ? null : cause));
        }
    }

    private void onMessageAfterLogout(Inbound message) {
        if (message.type().equals(MsgType.LOGOUT)) {
            firmLoggedOut = true;
            consume(message);
        }
    }

    private void checkSequence(Inbound message, long nowMs) {
        if (message.fault() == null) {
            checkHeader(message, nowMs);
            if (handleRegardlessOfSequence(message)) {
                return;
            }
        }
        if (message.msgSeqNum() == expected) {
            process(message, false);
        } else if (message.msgSeqNum() > expected) {
            queueAfterGap(message, nowMs);
            if (message.fault() == null && message.type().equals(MsgType.RESEND_REQUEST)) {
                // Answer it now: if both sides have a gap, each would otherwise wait for the other.
                resend(message);
            }
        } else if (message.header().isSet(Tag.POSS_DUP_FLAG)) {
            checkPossDup(message);
        } else if (message.fault() != null && message.type().equals(MsgType.SEQUENCE_RESET)) {
            reject(message, message.fault());
        } else {
            logOut(tooLow(expected, message.msgSeqNum()));
        }
    }

    private boolean handleRegardlessOfSequence(Inbound message) {
        if (message.type().equals(MsgType.LOGOUT)) {
            firmLoggedOut = true;
            consume(message);
            logOut("the firm logged out");
        } else if (message.type().equals(MsgType.SEQUENCE_RESET)
                && !message.body().isSet(Tag.GAP_FILL_FLAG)) {
            onSequenceReset(message);
        } else if (message.type().equals(MsgType.LOGON)
                && message.body().isSet(Tag.RESET_SEQ_NUM_FLAG)
                && message.msgSeqNum() == 1) {
            expected = 2;
            gap = new GapQueue();
            toConfirm = 0;
            backend.record(logon.answer(true, true, expected));
        } else {
            return false;
        }
        return true;
    }

    /** Processes the next message in sequence. A queued Logon or ResendRequest was answered when it arrived. */
    private void process(Inbound message, boolean waited) {
        expected++;
        try {
            if (message.fault() != null) {
                throw message.fault();
            } else if (message.header().isSet(Tag.POSS_DUP_FLAG)) {
                checkPossDup(message);
            }
            boolean answered =
                    message.type().equals(MsgType.LOGON) || message.type().equals(MsgType.RESEND_REQUEST);
            dispatch(waited && answered ? MsgType.HEARTBEAT : message.type(), message);
        } catch (Malformed fault) {
            reject(message, fault);
        }
    }

    private void dispatch(String type, Inbound message) {
        switch (type) {
            case MsgType.HEARTBEAT ->
                backend.record(Note.noOp(expected)
                        .confirming(message.body().is(Tag.TEST_REQ_ID, confirmationId) ? toConfirm : 0));
            case MsgType.REJECT, MsgType.BUSINESS_REJECT -> {
                observer.onRejectedByFirm(describeReject(message.body()));
                backend.record(Note.noOp(expected));
            }
            case MsgType.TEST_REQUEST ->
                sendAdmin(
                        MsgType.HEARTBEAT,
                        new Fields().add(Tag.TEST_REQ_ID, truncated(message.body(), Tag.TEST_REQ_ID)));
            case MsgType.RESEND_REQUEST -> resend(message);
            case MsgType.SEQUENCE_RESET -> onSequenceReset(message);
            case MsgType.LOGON -> logOut("This session is logged on already");
            default -> {
                if (!backend.onRequest(message, expected)) {
                    sendAdmin(
                            MsgType.BUSINESS_REJECT,
                            referenceTo(message)
                                    .add(Tag.BUSINESS_REJECT_REF_ID, businessIdOf(message.body()))
                                    .add(Tag.BUSINESS_REJECT_REASON, UNSUPPORTED_TYPE)
                                    .add(Tag.TEXT, "Unsupported Message Type"));
                }
            }
        }
    }

    private void onSequenceReset(Inbound reset) {
        int next = Inbound.sequenceNumber(reset.body(), Tag.NEW_SEQ_NO);
        if (next < expected) {
            reject(reset, new Malformed(Malformed.BAD_VALUE, Tag.NEW_SEQ_NO));
        } else {
            expected = next;
            backend.record(Note.noOp(expected));
        }
    }

    private void resend(Inbound request) {
        Fields range = new Fields();
        for (int tag : new int[] {Tag.BEGIN_SEQ_NO, Tag.END_SEQ_NO}) {
            int number = Integer.parseInt(request.body().require(tag));
            if (number < 0) {
                throw new Malformed(Malformed.BAD_VALUE, tag);
            }
            range.add(tag, number);
        }
        backend.record(Note.of(Note.Kind.RESEND_REQUEST, expected, MsgType.RESEND_REQUEST, range));
    }

    private void queueAfterGap(Inbound message, long nowMs) {
        if (gap.add(message, expected, nowMs)) {
            sendAdmin(
                    MsgType.RESEND_REQUEST,
                    new Fields().add(Tag.BEGIN_SEQ_NO, expected).add(Tag.END_SEQ_NO, 0));
        }
    }

    private @Nullable Inbound nextQueued(long nowMs) {
        return logoutCause == null ? gap.take(expected, nowMs) : null;
    }

    private void consume(Inbound message) {
        expected += message.msgSeqNum() == expected ? 1 : 0;
    }

    private void checkHeader(Inbound message, long nowMs) {
        Fields header = message.header();
        if (!header.is(Tag.SENDER_COMP_ID, envelope.target()) || !header.is(Tag.TARGET_COMP_ID, envelope.sender())) {
            throw new Malformed(Malformed.BAD_COMP_ID, Malformed.NO_TAG);
        }
        checkSendingTime(message, nowMs);
    }

    private static void checkPossDup(Inbound message) {
        Fields header = message.header();
        if (!message.type().equals(MsgType.SEQUENCE_RESET)
                && FixTime.readNs(header, Tag.ORIG_SENDING_TIME) > FixTime.readNs(header, Tag.SENDING_TIME)) {
            throw new Malformed(Malformed.BAD_SENDING_TIME, Tag.ORIG_SENDING_TIME);
        }
    }

    private void reject(Inbound message, Malformed fault) {
        String text = String.valueOf(fault.getMessage());
        sendAdmin(
                MsgType.REJECT,
                referenceTo(message)
                        .add(Tag.REF_TAG_ID, fault.tag == Malformed.NO_TAG ? null : Integer.toString(fault.tag))
                        .add(Tag.SESSION_REJECT_REASON, fault.reason)
                        .add(Tag.TEXT, text));
        if (fault.reason == Malformed.BAD_SENDING_TIME
                || (fault.reason == Malformed.BAD_COMP_ID && fault.tag == Malformed.NO_TAG)) {
            logOut(text);
        }
    }

    private static Fields referenceTo(Inbound message) {
        Fields answer = new Fields();
        for (int i = 0; i < ROUTING.length; i++) {
            answer.add(ROUTING[i ^ 1], truncated(message.header(), ROUTING[i]));
        }
        return answer.add(Tag.REF_SEQ_NUM, message.msgSeqNum())
                .add(Tag.REF_MSG_TYPE, truncated(message.header(), Tag.MSG_TYPE));
    }

    private static String businessIdOf(Fields body) {
        return Arrays.stream(BUSINESS_IDS)
                .filter(body::has)
                .mapToObj(tag -> truncated(body, tag))
                .findFirst()
                .orElse("");
    }

    private static String describeReject(Fields reject) {
        return IntStream.of(Tag.REF_SEQ_NUM, Tag.REF_TAG_ID, Tag.SESSION_REJECT_REASON, Tag.BUSINESS_REJECT_REASON)
                .filter(reject::has)
                .mapToObj(tag -> tag + "=" + Inbound.sequenceNumber(reject, tag))
                .collect(Collectors.joining(" "));
    }

    /** A tag's value, cut to the length that a note should hold. */
    private static String truncated(Fields fields, int tag) {
        String value = fields.get(tag, "");
        return value.substring(0, Math.min(value.length(), MAX_ECHO_LENGTH));
    }
}
