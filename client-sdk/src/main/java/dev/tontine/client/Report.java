package dev.tontine.client;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderDecoder;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;

/**
 * An event as one login is told of it. The one given to a listener is reused, and valid only until the listener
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

    /**
     * Tells its place among the login's reports.
     *
     * @return its number, from 1 and with no gaps
     */
    public long number() {
        return number;
    }

    /**
     * Tells what caused it.
     *
     * @return the number of this login's request, or 0 if it was another login or the venue itself
     */
    public long request() {
        return buffer.getLong(start + Framing.REPORT_REQUEST_OFFSET, Framing.ORDER);
    }

    /**
     * Tells when it happened.
     *
     * @return cluster time, in nanoseconds since 1970 UTC. It never goes back
     */
    public long timeNs() {
        return buffer.getLong(start + Framing.REPORT_TIME_OFFSET, Framing.ORDER);
    }

    /**
     * Tells which event it is.
     *
     * @return the {@code TEMPLATE_ID} of the event's decoder
     */
    public int templateId() {
        return Framing.templateId(buffer, offset());
    }

    /**
     * Gives the event's bytes.
     *
     * @return what holds them, from {@link #offset} for {@link #length}
     */
    public DirectBuffer buffer() {
        return buffer;
    }

    /**
     * Finds the event's bytes.
     *
     * @return where its SBE header starts
     */
    public int offset() {
        return start + Framing.REPORT_EVENT_OFFSET;
    }

    /**
     * Measures the event's bytes.
     *
     * @return their length, header included
     */
    public int length() {
        return Framing.messageLength(buffer, offset());
    }

    /**
     * Reads the event.
     *
     * @param <D> the kind of event
     * @param decoder a decoder of this event's kind
     * @return that decoder, wrapped around the event
     * @throws IllegalArgumentException if the event is of another kind
     */
    public <D extends MessageDecoderFlyweight> D as(D decoder) {
        if (decoder.sbeTemplateId() != templateId()) {
            throw new IllegalArgumentException("event " + templateId() + " is not read by " + decoder.getClass());
        }
        int version = buffer.getShort(offset() + MessageHeaderDecoder.versionEncodingOffset(), Framing.ORDER);
        decoder.wrap(buffer, offset() + Framing.HEADER_LENGTH, length() - Framing.HEADER_LENGTH, version);
        return decoder;
    }

    /**
     * Calls the listener's method for this kind of event. An event from a later release calls none.
     *
     * @param listener the listener
     */
    public void dispatchTo(ReportListener listener) {
        decoders().dispatch(this, listener);
    }

    /**
     * Copies it.
     *
     * @return a report that stays valid
     */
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
