package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.gateway.wire.Type;
import java.util.Objects;

/**
 * One step of a session, as the venue's log keeps it. {@code docs/gateway.md} has its formats, which must stay
 * readable. One may be filled again and again.
 */
public final class Note {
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

    /** The firm is known to have had our messages up to this number. */
    public static final int CONFIRMED = 15;

    private static final int KIND = 1;
    private static final int NEXT_INBOUND = 2;
    private static final int BINARY_HEAD_LENGTH = 8;
    private static final int OWN_LENGTH_AT = 2;
    private static final int NEXT_INBOUND_AT = 4;
    private static final Kind[] KINDS = Kind.values();

    private final Fields own = new Fields();
    private final Fields message = new Fields();
    private Kind kind = Kind.NO_OP;
    private Format format = Format.NEWEST;
    private int nextInbound;

    /** What a step is. */
    public enum Kind {
        /** We answer a Logon. The note has the session's {@link Dialect}. */
        LOGON('L'),
        /** We send a message of our own. */
        ADMIN_MESSAGE('S'),
        /** The firm asks for messages again. */
        RESEND_REQUEST('A'),
        /** The firm asks something of the venue. */
        REQUEST('R'),
        /** The connection has ended. */
        END('E'),
        /** Nothing is sent. It ends the request before it. */
        NO_OP('T');

        private final char letter;

        Kind(char letter) {
            this.letter = letter;
        }
    }

    public static Note noOp(int nextInbound) {
        return new Note().start(Kind.NO_OP, nextInbound);
    }

    public static Note end(int nextInbound, boolean mayRestart) {
        Note note = new Note().start(Kind.END, nextInbound);
        note.own.flag(RESTART, mayRestart);
        return note;
    }

    /** A note with a message, whose fields do not include its type. */
    public static Note of(Kind kind, int nextInbound, String type, Fields fields) {
        Note note = new Note().start(kind, nextInbound);
        note.message.add(Tag.MSG_TYPE, type).addAll(fields);
        return note;
    }

    /** Empties it for another step. */
    public Note start(Kind newKind, int newNextInbound) {
        kind = newKind;
        nextInbound = newNextInbound;
        own.clear();
        message.clear();
        return this;
    }

    /** Adds that the firm has had our messages up to a number, if that is above 0. */
    public Note confirming(int number) {
        own.addUnlessZero(CONFIRMED, number);
        return this;
    }

    public Kind kind() {
        return kind;
    }

    /** The format that it was read from. */
    public Format format() {
        return format;
    }

    /** The firm's next sequence number after this step, or 0 if that stays as it is. */
    public int nextInbound() {
        return nextInbound;
    }

    /** What the gateway decided, under this class's tags. */
    public Fields own() {
        return own;
    }

    /** A request of the firm's or a message of ours, from its MsgType on; or nothing. */
    public Fields message() {
        return message;
    }

    public String type() {
        return Type.of(message);
    }

    /** Sets some fields to its message's after the type. */
    public Fields body(Fields into) {
        return into.clear().addRange(message, Math.min(1, message.size()), message.size());
    }

    /** Reads a note of any format, and says whether it is a gateway's: any client of the login may send one. */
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
                    .addAll(own);
            // The tag also tells this release's notes from those of one that kept no confirmations.
            return (own.has(CONFIRMED) ? head : head.add(CONFIRMED, 0))
                    .addAll(message)
                    .appendTo(bytes);
        }
        return bytes.append((char) in.number())
                .append(kind.letter)
                .appendBinary(own.encoded().length(), Short.BYTES)
                .appendBinary(nextInbound, Integer.BYTES)
                .append(own.encoded())
                .append(message.encoded());
    }

    private boolean readBinary(Text bytes) {
        int messageAt = BINARY_HEAD_LENGTH + (int) bytes.binaryAt(OWN_LENGTH_AT, Short.BYTES);
        Objects.checkFromToIndex(BINARY_HEAD_LENGTH, messageAt, bytes.length());
        nextInbound = (int) bytes.binaryAt(NEXT_INBOUND_AT, Integer.BYTES);
        own.clear().addEncoded(bytes.array(), BINARY_HEAD_LENGTH, messageAt - BINARY_HEAD_LENGTH);
        message.clear().addEncoded(bytes.array(), messageAt, bytes.length() - messageAt);
        return takeKind(bytes.charAt(1)) && !own.hasSeparator() && !message.hasSeparator();
    }

    private boolean readText(Text bytes) {
        own.clear().addText(bytes, 0, bytes.length());
        int first = own.indexOf(Tag.MSG_TYPE, 1);
        message.clear().addRange(own, first == Fields.ABSENT ? own.size() : first, own.size());
        own.clear()
                .addText(bytes, 0, bytes.length() - message.appendTo(new Text()).length());
        nextInbound = (int) own.number(NEXT_INBOUND);
        return takeKind(own.character(KIND, ' '));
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
