package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;

/** A message that has been given a number, with all that is needed to send it the same way each time. */
public final class SentMessage {
    /** It is sent again after a reset, unless the firm is known to have had it. */
    static final int SURVIVES_RESET = 1;

    /** It may have been sent before, under another number. */
    static final int POSS_RESEND = 1 << 1;

    static final int SESSION_LEVEL = 1 << 2;

    private static final int DIALECT_SHIFT = 3;
    private static final int DIALECT_MASK = 0b11;
    private static final int FORMAT_SHIFT = 5;
    private static final Format[] FORMATS = Format.values();

    final Outbound content = new Outbound();
    int number;
    int flags;

    /** When the venue made it. */
    long timeMs;

    /** Where its content is stored, and how many bytes that takes. */
    long position;

    int length;

    /** The flags that say how a message is written. */
    static int flagsOf(Dialect dialect, Format format) {
        return dialect.code() << DIALECT_SHIFT | format.ordinal() << FORMAT_SHIFT;
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /**
     * The whole message, valid until the envelope's next.
     *
     * @param origTimeMs its OrigSendingTime (122) in a resend, or else {@link Envelope#FIRST_TIME}
     */
    Text seal(Envelope envelope, long sendingTimeMs, long origTimeMs) {
        Text body = envelope.open(content.type(), number, sendingTimeMs, origTimeMs);
        if (has(POSS_RESEND) && !content.fields().has(Tag.POSS_RESEND)) {
            body.append("97=Y").append(Fields.SOH);
        }
        Dialect.ofCode(flags >>> DIALECT_SHIFT & DIALECT_MASK).write(content, FORMATS[flags >>> FORMAT_SHIFT], body);
        return envelope.seal();
    }
}
