package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Malformed;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a firm's messages in order, answers those of the session layer, and passes on the rest. */
final class Receiver {
    private static final long MAX_CLOCK_DIFFERENCE_MS = 120_000;
    private static final int MAX_ECHO_LENGTH = 64;
    private static final int UNSUPPORTED_TYPE = 3;
    // Each tag of a route, and then the one that sends an answer back along it.
    private static final int[] ROUTING = {
        Tag.ON_BEHALF_OF_COMP_ID, Tag.DELIVER_TO_COMP_ID,
        Tag.ON_BEHALF_OF_SUB_ID, Tag.DELIVER_TO_SUB_ID,
        Tag.ON_BEHALF_OF_LOCATION_ID, Tag.DELIVER_TO_LOCATION_ID
    };

    // What a BusinessMessageReject names a message by: ListID, CrossID, ClOrdID, AllocID, QuoteID, QuoteReqID,
    // MDReqID, SecurityReqID, SecurityStatusReqID, TradSesReqID, MassStatusReqID, TradeReportID or IOIID.
    private static final int[] BUSINESS_IDS = {66, 548, 11, 70, 117, 131, 262, 320, 324, 335, 584, 571, 23};

    private final Logon logon;
    private final Envelope envelope;
    private final Backend backend;
    private final SessionObserver observer;
    private Gap gap = new Gap();
    private int expected;
    private @Nullable String logoutCause;
    private boolean firmLoggedOut;

    /** The TestReqID whose answer would show that the firm has had our messages up to a number. */
    private String confirmationId = "";

    private int toConfirm;

    /** Answers the Logon, which is known not to be behind. */
    Receiver(
            Logon logon,
            Inbound message,
            boolean restart,
            Backend backend,
            Envelope envelope,
            SessionObserver observer,
            long nowMs) {
        this.logon = logon;
        this.backend = backend;
        this.envelope = envelope;
        this.observer = observer;
        expected = restart ? 1 : backend.sequence().nextInbound();
        boolean inTurn = logon.number() == expected;
        expected += inTurn ? 1 : 0;
        backend.record(logon.answer(restart, logon.reset(), expected));
        if (!inTurn) {
            hold(message, nowMs);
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

    /** Why we have said Logout, if we have. */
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
        } else if (message.number() == Inbound.NO_NUMBER) {
            logOut("Received message without MsgSeqNum");
        } else {
            try {
                sequence(message, nowMs);
            } catch (Malformed fault) {
                consume(message);
                reject(message, fault);
            }
            for (Inbound next = nextHeld(nowMs); next != null; next = nextHeld(nowMs)) {
                process(next, true);
            }
        }
    }

    void sendAdmin(String type, Fields fields) {
        backend.record(Note.of(Note.Kind.ADMIN_MESSAGE, expected, type, fields));
    }

    /** A firm answers a TestRequest only in its turn, so the answer confirms all that was numbered before. */
    void askForConfirmation() {
        toConfirm = backend.sequence().sent.next() - 1;
        confirmationId = "HAD" + toConfirm;
        sendAdmin(Type.TEST_REQUEST, new Fields().add(Tag.TEST_REQ_ID, confirmationId));
    }

    void logOut(String cause) {
        if (logoutCause == null) {
            logoutCause = cause;
            sendAdmin(Type.LOGOUT, new Fields().add(Tag.TEXT, firmLoggedOut ? null : cause));
        }
    }

    private void onMessageAfterLogout(Inbound message) {
        if (message.type().equals(Type.LOGOUT)) {
            firmLoggedOut = true;
            consume(message);
        }
    }

    private void sequence(Inbound message, long nowMs) {
        if (message.fault() == null) {
            checkHeader(message, nowMs);
            if (takesOutOfTurn(message)) {
                return;
            }
        }
        if (message.number() == expected) {
            process(message, false);
        } else if (message.number() > expected) {
            hold(message, nowMs);
            if (message.fault() == null && message.type().equals(Type.RESEND_REQUEST)) {
                // Waiting for its turn could leave each side waiting for the other.
                resend(message);
            }
        } else if (message.header().isSet(Tag.POSS_DUP_FLAG)) {
            checkRepeat(message);
        } else if (message.fault() != null && message.type().equals(Type.SEQUENCE_RESET)) {
            reject(message, message.fault());
        } else {
            logOut(tooLow(expected, message.number()));
        }
    }

    private boolean takesOutOfTurn(Inbound message) {
        if (message.type().equals(Type.LOGOUT)) {
            firmLoggedOut = true;
            consume(message);
            logOut("the firm logged out");
        } else if (message.type().equals(Type.SEQUENCE_RESET) && !message.body().isSet(Tag.GAP_FILL_FLAG)) {
            skip(message);
        } else if (message.type().equals(Type.LOGON)
                && message.body().isSet(Tag.RESET_SEQ_NUM_FLAG)
                && message.number() == 1) {
            expected = 2;
            gap = new Gap();
            toConfirm = 0;
            backend.record(logon.answer(true, true, expected));
        } else {
            return false;
        }
        return true;
    }

    /** Takes the message whose turn it is. A Logon or ResendRequest that had to wait has been answered already. */
    private void process(Inbound message, boolean waited) {
        expected++;
        try {
            if (message.fault() != null) {
                throw message.fault();
            } else if (message.header().isSet(Tag.POSS_DUP_FLAG)) {
                checkRepeat(message);
            }
            boolean answered =
                    message.type().equals(Type.LOGON) || message.type().equals(Type.RESEND_REQUEST);
            dispatch(waited && answered ? Type.HEARTBEAT : message.type(), message);
        } catch (Malformed fault) {
            reject(message, fault);
        }
    }

    private void dispatch(String type, Inbound message) {
        switch (type) {
            case Type.HEARTBEAT ->
                backend.record(Note.noOp(expected)
                        .confirming(message.body().is(Tag.TEST_REQ_ID, confirmationId) ? toConfirm : 0));
            case Type.REJECT, Type.BUSINESS_REJECT -> {
                observer.onRejectedByFirm(describeReject(message.body()));
                backend.record(Note.noOp(expected));
            }
            case Type.TEST_REQUEST ->
                sendAdmin(Type.HEARTBEAT, new Fields().add(Tag.TEST_REQ_ID, brief(message.body(), Tag.TEST_REQ_ID)));
            case Type.RESEND_REQUEST -> resend(message);
            case Type.SEQUENCE_RESET -> skip(message);
            case Type.LOGON -> logOut("This session is logged on already");
            default -> {
                if (!backend.onRequest(message, expected)) {
                    sendAdmin(
                            Type.BUSINESS_REJECT,
                            answerTo(message)
                                    .add(Tag.BUSINESS_REJECT_REF_ID, businessIdOf(message.body()))
                                    .add(Tag.BUSINESS_REJECT_REASON, UNSUPPORTED_TYPE)
                                    .add(Tag.TEXT, "Unsupported Message Type"));
                }
            }
        }
    }

    private void skip(Inbound reset) {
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
        backend.record(Note.of(Note.Kind.RESEND_REQUEST, expected, Type.RESEND_REQUEST, range));
    }

    private void hold(Inbound message, long nowMs) {
        if (gap.hold(message, expected, nowMs)) {
            sendAdmin(
                    Type.RESEND_REQUEST,
                    new Fields().add(Tag.BEGIN_SEQ_NO, expected).add(Tag.END_SEQ_NO, 0));
        }
    }

    private @Nullable Inbound nextHeld(long nowMs) {
        return logoutCause == null ? gap.take(expected, nowMs) : null;
    }

    private void consume(Inbound message) {
        expected += message.number() == expected ? 1 : 0;
    }

    private void checkHeader(Inbound message, long nowMs) {
        Fields header = message.header();
        if (!header.is(Tag.SENDER_COMP_ID, envelope.target()) || !header.is(Tag.TARGET_COMP_ID, envelope.sender())) {
            throw new Malformed(Malformed.BAD_COMP_ID, Malformed.NO_TAG);
        }
        checkSendingTime(message, nowMs);
    }

    private static void checkRepeat(Inbound message) {
        Fields header = message.header();
        if (!message.type().equals(Type.SEQUENCE_RESET)
                && FixTime.readNs(header, Tag.ORIG_SENDING_TIME) > FixTime.readNs(header, Tag.SENDING_TIME)) {
            throw new Malformed(Malformed.BAD_SENDING_TIME, Tag.ORIG_SENDING_TIME);
        }
    }

    private void reject(Inbound message, Malformed fault) {
        String text = String.valueOf(fault.getMessage());
        sendAdmin(
                Type.REJECT,
                answerTo(message)
                        .add(Tag.REF_TAG_ID, fault.tag == Malformed.NO_TAG ? null : Integer.toString(fault.tag))
                        .add(Tag.SESSION_REJECT_REASON, fault.reason)
                        .add(Tag.TEXT, text));
        if (fault.reason == Malformed.BAD_SENDING_TIME
                || (fault.reason == Malformed.BAD_COMP_ID && fault.tag == Malformed.NO_TAG)) {
            logOut(text);
        }
    }

    private static Fields answerTo(Inbound message) {
        Fields answer = new Fields();
        for (int i = 0; i < ROUTING.length; i++) {
            answer.add(ROUTING[i ^ 1], brief(message.header(), ROUTING[i]));
        }
        return answer.add(Tag.REF_SEQ_NUM, message.number())
                .add(Tag.REF_MSG_TYPE, brief(message.header(), Tag.MSG_TYPE));
    }

    private static String businessIdOf(Fields body) {
        return Arrays.stream(BUSINESS_IDS)
                .filter(body::has)
                .mapToObj(tag -> brief(body, tag))
                .findFirst()
                .orElse("");
    }

    private static String describeReject(Fields reject) {
        return IntStream.of(Tag.REF_SEQ_NUM, Tag.REF_TAG_ID, Tag.SESSION_REJECT_REASON, Tag.BUSINESS_REJECT_REASON)
                .filter(reject::has)
                .mapToObj(tag -> tag + "=" + Inbound.sequenceNumber(reject, tag))
                .collect(Collectors.joining(" "));
    }

    /** No more of a value than a note should hold. */
    private static String brief(Fields fields, int tag) {
        String value = fields.get(tag, "");
        return value.substring(0, Math.min(value.length(), MAX_ECHO_LENGTH));
    }
}
