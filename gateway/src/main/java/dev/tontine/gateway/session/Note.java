package dev.tontine.gateway.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Malformed;
import dev.tontine.gateway.wire.Tag;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One step of a session, as the venue's log keeps it. {@code docs/gateway.md} has the format, which must stay readable.
 *
 * @param nextInbound the firm's next sequence number after this step, or 0 if that stays as it is
 * @param own what the gateway decided, under this class's tags
 * @param message a request of the firm's or a message of ours, from its MsgType on; or nothing
 */
public record Note(Kind kind, int nextInbound, Fields own, Fields message) {
    /** The numbers start again at 1; or in an {@link Kind#END}, the next logon may have them do so. */
    public static final int RESTART = 3;
    /** The engine's id for the order that a request makes or names. */
    public static final int ORDER_ID = 4;
    /** The gateway's refusal of a request: the engine's word for its reason, then the cause. */
    public static final int REFUSAL = 5;
    /** For one entry of a mass quote: the message's sequence number, the entry's index, and how many there are. */
    public static final int NUMBER = 6;

    public static final int PART = 7;
    public static final int PARTS = 8;

    private static final int KIND = 1;
    private static final int NEXT_INBOUND = 2;
    private static final String BEFORE_MESSAGE = Fields.SOH + "35=";

    /** What a step is. The log has its name's first letter. */
    public enum Kind {
        /** We answer a Logon. The note has the session's {@link Dialect}. */
        LOGON,
        /** We send a message of our own. */
        SAY,
        /** The firm asks for messages again. */
        AGAIN,
        /** The firm asks something of the venue. */
        REQUEST,
        /** The connection has ended. */
        END,
        /** Nothing is said. It ends the request before it. */
        TICK
    }

    public static Note tick(int nextInbound) {
        return new Note(Kind.TICK, nextInbound, new Fields(), new Fields());
    }

    public static Note end(int nextInbound, boolean mayRestart) {
        return new Note(Kind.END, nextInbound, new Fields().flag(RESTART, mayRestart), new Fields());
    }

    /** Says a message, whose fields do not include its type. */
    public static Note say(int nextInbound, String type, Fields fields) {
        return new Note(Kind.SAY, nextInbound, new Fields(), typed(type).addAll(fields));
    }

    /** The start of a note's message. */
    public static Fields typed(String type) {
        return new Fields().add(Tag.MSG_TYPE, type);
    }

    /** Reads one, or gives null if it is no gateway's: any client of the login may send a note. */
    public static @Nullable Note read(DirectBuffer buffer, int offset, int length) {
        byte[] bytes = new byte[length];
        buffer.getBytes(offset, bytes);
        String text = new String(bytes, ISO_8859_1);
        int split = text.indexOf(BEFORE_MESSAGE);
        int end = split < 0 ? text.length() : split + 1;
        try {
            Fields own = Fields.parse(text.substring(0, end));
            for (Kind kind : Kind.values()) {
                if (kind.name().startsWith(own.require(KIND))) {
                    return new Note(kind, (int) own.number(NEXT_INBOUND), own, Fields.parse(text.substring(end)));
                }
            }
            return null;
        } catch (IndexOutOfBoundsException | NumberFormatException | Malformed e) {
            return null;
        }
    }

    public String type() {
        return message.get(Tag.MSG_TYPE, "");
    }

    /** Its message's fields after the type. */
    public Fields body() {
        Fields body = new Fields();
        for (int i = 1; i < message.size(); i++) {
            body.add(message.tagAt(i), message.valueAt(i));
        }
        return body;
    }

    public String text() {
        Fields head = new Fields().add(KIND, kind.name().charAt(0)).add(NEXT_INBOUND, nextInbound);
        return head.addAll(own).addAll(message).text();
    }
}
