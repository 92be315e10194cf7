package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;

/** A message that has a sequence number, with all that is needed to send it identically each time. */
public final class SentMessage {
    /** The message is sent again after a sequence reset, unless the firm is known to have received it. */
    static final int SURVIVES_RESET = 1;

    /** The message may have been sent before, under another sequence number. */
    static final int POSS_RESEND = 1 << 1;

    static final int SESSION_LEVEL = 1 << 2;

    private static final int DIALECT_SHIFT = 3;
    private static final int DIALECT_MASK = 0b11;
    private static final int FORMAT_SHIFT = 5;
    private static final Format[] FORMATS = Format.values();

    final Outbound content = new Outbound();
    int number;
    int flags;

    /** When the venue created the message. */
    long timeMs;

    /** Where the content is stored, and its length in bytes. */
    long position;

    int length;

    /** The flags that record how a message is formatted. */
    static int flagsOf(Dialect dialect, Format format) {
        return dialect.code() << DIALECT_SHIFT | format.ordinal() << FORMAT_SHIFT;
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /**
     * The message in wire format, valid until the envelope is next used.
     *
     * @param origTimeMs the OrigSendingTime (122) of a resend, or else {@link Envelope#FIRST_TIME}
     */
    Text encode(Envelope envelope, long sendingTimeMs, long origTimeMs) {
        Text body = envelope.open(content.type(), number, sendingTimeMs, origTimeMs);
        if (has(POSS_RESEND) && !content.fields().has(Tag.POSS_RESEND)) {
            body.append("97=Y").append(Fields.SOH);
        }
        Dialect.ofCode(flags >>> DIALECT_SHIFT & DIALECT_MASK).write(content, FORMATS[flags >>> FORMAT_SHIFT], body);
        return envelope.finish();
    }
}
