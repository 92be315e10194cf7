package dev.tontine.client;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderDecoder;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;

/**
 * An event, as reported to one login. The object given to a listener is reused, and is valid only until the listener
 * returns: keep a {@link #copy} instead.
 */
public final class Report {
    private static final DirectBuffer NOTHING = new UnsafeBuffer(0, 0);

    private @Nullable EventDecoders decoders;
    private DirectBuffer buffer = NOTHING;
    private int start;
    private long number;

    Report() {}

    void wrap(long reportNumber, DirectBuffer bytes, int offset) {
        number = reportNumber;
        buffer = bytes;
        start = offset;
    }

    /** This report's number among the login's reports, from 1 and with no gaps. */
    public long number() {
        return number;
    }

    /** The number of the request that caused this report, or 0 if the cause was another login or the venue itself. */
    public long request() {
        return buffer.getLong(start + Framing.REPORT_REQUEST_OFFSET, Framing.ORDER);
    }

    /** The cluster time of the event, in nanoseconds since 1970 UTC. It never decreases. */
    public long timeNs() {
        return buffer.getLong(start + Framing.REPORT_TIME_OFFSET, Framing.ORDER);
    }

    /** The kind of event: the {@code TEMPLATE_ID} of its decoder. */
    public int templateId() {
        return Framing.templateId(buffer, offset());
    }

    /** The buffer that holds the event, from {@link #offset} for {@link #length}. */
    public DirectBuffer buffer() {
        return buffer;
    }

    /** Where the event's SBE header starts. */
    public int offset() {
        return start + Framing.REPORT_EVENT_OFFSET;
    }

    /** The event's length, header included. */
    public int length() {
        return Framing.messageLength(buffer, offset());
    }

    /**
     * Wraps a decoder around the event, and returns that decoder.
     *
     * @throws IllegalArgumentException if the decoder is for another kind of event
     */
    public <D extends MessageDecoderFlyweight> D as(D decoder) {
        if (decoder.sbeTemplateId() != templateId()) {
            throw new IllegalArgumentException("event " + templateId() + " is not read by " + decoder.getClass());
        }
        int version = buffer.getShort(offset() + MessageHeaderDecoder.versionEncodingOffset(), Framing.ORDER);
        decoder.wrap(buffer, offset() + Framing.HEADER_LENGTH, length() - Framing.HEADER_LENGTH, version);
        return decoder;
    }

    /** Calls the listener's method for this kind of event. An event from a later release calls none. */
    public void dispatchTo(ReportListener listener) {
        decoders().dispatch(this, listener);
    }

    /** A copy of this report that stays valid. */
    public Report copy() {
        byte[] bytes = new byte[Framing.REPORT_EVENT_OFFSET + length()];
        buffer.getBytes(start, bytes);
        Report copy = new Report();
        copy.wrap(number, new UnsafeBuffer(bytes), 0);
        return copy;
    }

    /** Names the event and all its fields, for a person to read. The form may change. */
    @Override
    public String toString() {
        return "#" + number + " " + decoders().describe(this);
    }

    private EventDecoders decoders() {
        if (decoders == null) {
            decoders = new EventDecoders();
        }
        return decoders;
    }
}
