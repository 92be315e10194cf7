package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Malformed;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import java.util.regex.Pattern;

/**
 * What a firm's Logon asks for.
 *
 * @param resetSeqNumFlag the ResetSeqNumFlag (141)
 * @param defaultStp the SelfTradeType (7928) for orders that give none
 * @param nextExpected the NextExpectedMsgSeqNum (789), or 0
 */
public record Logon(
        String login,
        int msgSeqNum,
        boolean resetSeqNumFlag,
        int heartbeatSeconds,
        Dialect dialect,
        char defaultStp,
        int nextExpected) {
    private static final int MAX_HEARTBEAT_SECONDS = 60;
    private static final Pattern OPTIONS = Pattern.compile("[02][01][0TNODC]");

    /**
     * Reads a Logon from a known firm.
     *
     * @param configured the dialect that the gateway's config gives this login
     * @throws Malformed if the Logon must be refused
     */
    public static Logon of(Inbound message, Dialect configured, long nowMs) {
        if (message.fault() != null) {
            throw message.fault();
        }
        Receiver.checkSendingTime(message, nowMs);
        Fields body = message.body();
        int seconds = Inbound.sequenceNumber(body, Tag.HEART_BT_INT);
        boolean resetSeqNumFlag = body.isSet(Tag.RESET_SEQ_NUM_FLAG);
        String options = body.get(Tag.RAW_DATA, "000");
        check(seconds >= 1 && seconds <= MAX_HEARTBEAT_SECONDS, Tag.HEART_BT_INT, "HeartBtInt must be 1 to 60");
        check(body.is(Tag.ENCRYPT_METHOD, "0"), Tag.ENCRYPT_METHOD, "EncryptMethod must be 0");
        check(message.msgSeqNum() >= 1, Tag.MSG_SEQ_NUM, "MsgSeqNum must be 1 or more");
        check(!resetSeqNumFlag || message.msgSeqNum() == 1, Tag.MSG_SEQ_NUM, "A reset must have MsgSeqNum 1");
        check(
                OPTIONS.matcher(options).matches(),
                Tag.RAW_DATA,
                "RawData must be three options: 0 or 2; 0 or 1; and 0, T, N, O, D or C");
        int nextExpected = body.has(Tag.NEXT_EXPECTED_MSG_SEQ_NUM)
                ? Inbound.sequenceNumber(body, Tag.NEXT_EXPECTED_MSG_SEQ_NUM)
                : 0;
        check(nextExpected >= 0, Tag.NEXT_EXPECTED_MSG_SEQ_NUM, "NextExpectedMsgSeqNum must be a sequence number");
        Dialect dialect = new Dialect(
                configured.version(),
                configured.extended(),
                options.charAt(1) == '1',
                configured.fillsOnly(),
                configured.cancelsOnDisconnect() || options.charAt(0) == '2');
        String login = message.header().require(Tag.SENDER_COMP_ID);
        return new Logon(
                login, message.msgSeqNum(), resetSeqNumFlag, seconds, dialect, options.charAt(2), nextExpected);
    }

    /** The note of our Logon response. */
    Note answer(boolean reset, boolean resetSeqNumFlag, int nextInbound) {
        Fields reply = new Fields()
                .add(Tag.ENCRYPT_METHOD, 0)
                .add(Tag.HEART_BT_INT, heartbeatSeconds)
                .flag(Tag.RESET_SEQ_NUM_FLAG, resetSeqNumFlag);
        Note note = Note.of(Note.Kind.LOGON, nextInbound, MsgType.LOGON, reply);
        dialect.addTo(note.gatewayFields().flag(Note.RESET, reset));
        if (!reset && nextExpected > 0) {
            note.confirming(nextExpected - 1).gatewayFields().add(Tag.NEXT_EXPECTED_MSG_SEQ_NUM, nextExpected);
        }
        return note;
    }

    private static void check(boolean condition, int tag, String text) {
        if (!condition) {
            throw new Malformed(Malformed.BAD_VALUE, tag, text);
        }
    }
}
