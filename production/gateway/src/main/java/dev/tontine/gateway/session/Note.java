package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import java.util.Objects;

/**
 * One step of a FIX session, as recorded in the cluster's log. {@code docs/gateway.md} gives its formats, which must stay
 * readable. Instances may be reused.
 */
public final class Note {
    /** The sequence numbers are reset to 1. In an {@link Kind#END}, it means that the next logon may reset them. */
    public static final int RESET = 3;

    /** The engine's id for the order that a request enters or targets. */
    public static final int ORDER_ID = 4;

    /** The gateway's refusal of a request: the engine's word for its reason, then the cause. */
    public static final int REFUSAL = 5;

    /** For one entry of a MassQuote: the message's MsgSeqNum, the entry's index, and the number of entries. */
    public static final int NUMBER = 6;

    public static final int PART = 7;
    public static final int PARTS = 8;

    /** The firm is known to have received our messages up to this sequence number. */
    public static final int CONFIRMED = 15;

    private static final int KIND = 1;
    private static final int NEXT_INBOUND = 2;
    private static final int BINARY_HEAD_LENGTH = 8;
    private static final int OWN_LENGTH_AT = 2;
    private static final int NEXT_INBOUND_AT = 4;
    private static final Kind[] KINDS = Kind.values();

    private final Fields gatewayFields = new Fields();
    private final Fields message = new Fields();
    private Kind kind = Kind.NO_OP;
    private Format format = Format.NEWEST;
    private int nextInbound;

    /** The kinds of step. The letter is what a note stores. */
    public enum Kind {
        /** We answer a Logon. The note has the session's {@link Dialect}. */
        LOGON('L'),
        /** We send a message that the gateway originates, such as a Heartbeat or a Reject. */
        ADMIN_MESSAGE('S'),
        /** The firm sends a ResendRequest. */
        RESEND_REQUEST('A'),
        /** The firm sends an application message, such as an order. */
        REQUEST('R'),
        /** The connection has ended. */
        END('E'),
        /** Nothing is sent. The note marks the end of the request before it. */
        NO_OP('T');

        private final char letter;

        Kind(char letter) {
            this.letter = letter;
        }
    }

    public static Note noOp(int nextInbound) {
        return new Note().start(Kind.NO_OP, nextInbound);
    }

    public static Note end(int nextInbound, boolean mayReset) {
        Note note = new Note().start(Kind.END, nextInbound);
        note.gatewayFields.flag(RESET, mayReset);
        return note;
    }

    /** A note with a message. {@code fields} must not include the MsgType. */
    public static Note of(Kind kind, int nextInbound, String type, Fields fields) {
        Note note = new Note().start(kind, nextInbound);
        note.message.add(Tag.MSG_TYPE, type).addAll(fields);
        return note;
    }

    /** Clears the note for reuse. */
    public Note start(Kind newKind, int newNextInbound) {
        kind = newKind;
        nextInbound = newNextInbound;
        gatewayFields.clear();
        message.clear();
        return this;
    }

    /** Records that the firm has received our messages up to a sequence number, unless that is 0. */
    public Note confirming(int number) {
        gatewayFields.addUnlessZero(CONFIRMED, number);
        return this;
    }

    public Kind kind() {
        return kind;
    }

    /** The format that the note was read from. */
    public Format format() {
        return format;
    }

    /** The firm's next sequence number after this step, or 0 if it is unchanged. */
    public int nextInbound() {
        return nextInbound;
    }

    /** What the gateway decided, under this class's tags. */
    public Fields gatewayFields() {
        return gatewayFields;
    }

    /** The firm's request or our message, starting with its MsgType. Empty if the note has neither. */
    public Fields message() {
        return message;
    }

    public String type() {
        return MsgType.of(message);
    }

    /** Copies the message's fields after the MsgType. */
    public Fields body(Fields into) {
        return into.clear().addRange(message, Math.min(1, message.size()), message.size());
    }

    /** Reads a note of any format, and returns whether it is a gateway's. Any client of the login may send a note. */
    public boolean read(Text bytes) {
        try {
            format = !bytes.isEmpty() && bytes.charAt(0) == Format.V2.number() ? Format.V2 : Format.V1;
            return format == Format.V2 ? readBinary(bytes) : readText(bytes);
        } catch (IndexOutOfBoundsException | NumberFormatException e) {
            return false;
        }
    }

    public Text appendTo(Text bytes, Format in) {
        if (in == Format.V1) {
            Fields head = new Fields()
                    .add(KIND, kind.letter)
                    .add(NEXT_INBOUND, nextInbound)
                    .addAll(gatewayFields);
            // The tag is always written, to distinguish these notes from those of 0.2.0, which kept no confirmations.
            return (gatewayFields.has(CONFIRMED) ? head : head.add(CONFIRMED, 0))
                    .addAll(message)
                    .appendTo(bytes);
        }
        return bytes.append((char) in.number())
                .append(kind.letter)
                .appendBinary(gatewayFields.encoded().length(), Short.BYTES)
                .appendBinary(nextInbound, Integer.BYTES)
                .append(gatewayFields.encoded())
                .append(message.encoded());
    }

    private boolean readBinary(Text bytes) {
        int messageAt = BINARY_HEAD_LENGTH + (int) bytes.binaryAt(OWN_LENGTH_AT, Short.BYTES);
        Objects.checkFromToIndex(BINARY_HEAD_LENGTH, messageAt, bytes.length());
        nextInbound = (int) bytes.binaryAt(NEXT_INBOUND_AT, Integer.BYTES);
        gatewayFields.clear().addEncoded(bytes.array(), BINARY_HEAD_LENGTH, messageAt - BINARY_HEAD_LENGTH);
        message.clear().addEncoded(bytes.array(), messageAt, bytes.length() - messageAt);
        return takeKind(bytes.charAt(1)) && !gatewayFields.hasSeparator() && !message.hasSeparator();
    }

    private boolean readText(Text bytes) {
        gatewayFields.clear().addText(bytes, 0, bytes.length());
        int first = gatewayFields.indexOf(Tag.MSG_TYPE, 1);
        message.clear()
                .addRange(gatewayFields, first == Fields.ABSENT ? gatewayFields.size() : first, gatewayFields.size());
        gatewayFields
                .clear()
                .addText(bytes, 0, bytes.length() - message.appendTo(new Text()).length());
        nextInbound = (int) gatewayFields.number(NEXT_INBOUND);
        return takeKind(gatewayFields.character(KIND, ' '));
    }

    private boolean takeKind(char letter) {
        for (Kind each : KINDS) {
            if (each.letter == letter) {
                kind = each;
                return true;
            }
        }
        return false;
    }
}
