package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Malformed;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import java.util.regex.Pattern;

/**
 * What a firm asks for as it logs on.
 *
 * @param reset whether it calls for the numbers to start again
 * @param defaultStp the SelfTradeType (7928) of orders that give none
 * @param nextExpected its NextExpectedMsgSeqNum (789), or 0
 */
public record Logon(
        String login,
        int number,
        boolean reset,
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
     * @throws Malformed if it is to be refused
     */
    public static Logon of(Inbound message, Dialect configured, long nowMs) {
        if (message.fault() != null) {
            throw message.fault();
        }
        Receiver.checkSendingTime(message, nowMs);
        Fields body = message.body();
        int seconds = Inbound.sequenceNumber(body, Tag.HEART_BT_INT);
        boolean reset = body.isSet(Tag.RESET_SEQ_NUM_FLAG);
        String options = body.get(Tag.RAW_DATA, "000");
        check(seconds >= 1 && seconds <= MAX_HEARTBEAT_SECONDS, Tag.HEART_BT_INT, "HeartBtInt must be 1 to 60");
        check(body.is(Tag.ENCRYPT_METHOD, "0"), Tag.ENCRYPT_METHOD, "EncryptMethod must be 0");
        check(message.number() >= 1, Tag.MSG_SEQ_NUM, "MsgSeqNum must be 1 or more");
        check(!reset || message.number() == 1, Tag.MSG_SEQ_NUM, "A reset must have MsgSeqNum 1");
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
        return new Logon(login, message.number(), reset, seconds, dialect, options.charAt(2), nextExpected);
    }

    /** The note that answers it. */
    Note answer(boolean restart, boolean saysReset, int nextInbound) {
        Fields reply = new Fields()
                .add(Tag.ENCRYPT_METHOD, 0)
                .add(Tag.HEART_BT_INT, heartbeatSeconds)
                .flag(Tag.RESET_SEQ_NUM_FLAG, saysReset);
        Note note = Note.of(Note.Kind.LOGON, nextInbound, Type.LOGON, reply);
        dialect.addTo(note.own().flag(Note.RESTART, restart));
        if (!restart && nextExpected > 0) {
            note.confirming(nextExpected - 1).own().add(Tag.NEXT_EXPECTED_MSG_SEQ_NUM, nextExpected);
        }
        return note;
    }

    private static void check(boolean holds, int tag, String text) {
        if (!holds) {
            throw new Malformed(Malformed.BAD_VALUE, tag, text);
        }
    }
}
