package dev.tontine.schema.session;

import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.Versions;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** How messages and reports are laid out. {@link Packer} tells how one message carries many commands or reports. */
public final class Framing {
    /** The byte order of every number. */
    public static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    /** The length of the SBE header that opens every message. */
    public static final int HEADER_LENGTH = MessageHeaderDecoder.ENCODED_LENGTH;

    /** Where a report holds the number of the request that caused it. */
    public static final int REPORT_REQUEST_OFFSET = 0;

    /** Where a report holds its cluster time. */
    public static final int REPORT_TIME_OFFSET = 8;

    /** Where a report holds its event. */
    public static final int REPORT_EVENT_OFFSET = 16;

    private Framing() {}

    /**
     * Starts a message of any schema at offset 0: writes its header, zeroes its fixed fields and wraps its encoder.
     * Fields that a message of the protocol has gained are made absent instead.
     *
     * @param <E> the kind of message
     * @param encoder its encoder
     * @param buffer what is to hold it
     * @param header an encoder to write the header with
     * @return the message's encoder
     */
    public static <E extends MessageEncoderFlyweight> E start(
            E encoder, MutableDirectBuffer buffer, MessageHeaderEncoder header) {
        header.wrap(buffer, 0)
                .blockLength(encoder.sbeBlockLength())
                .templateId(encoder.sbeTemplateId())
                .schemaId(encoder.sbeSchemaId())
                .version(encoder.sbeSchemaVersion());
        buffer.setMemory(HEADER_LENGTH, encoder.sbeBlockLength(), (byte) 0);
        if (encoder.sbeSchemaId() == NewOrderEncoder.SCHEMA_ID) {
            Versions.clearAddedFields(buffer, 0);
        }
        encoder.wrap(buffer, HEADER_LENGTH);
        return encoder;
    }

    /**
     * Measures a message that has only fixed fields, as every event has.
     *
     * @param buffer what holds it
     * @param offset where its header starts
     * @return its length, header included
     */
    public static int messageLength(DirectBuffer buffer, int offset) {
        return HEADER_LENGTH + Short.toUnsignedInt(buffer.getShort(offset, ORDER));
    }

    /**
     * Tells what a message is.
     *
     * @param buffer what holds it
     * @param offset where its header starts
     * @return its id in its schema
     */
    public static int templateId(DirectBuffer buffer, int offset) {
        return Short.toUnsignedInt(buffer.getShort(offset + MessageHeaderDecoder.templateIdEncodingOffset(), ORDER));
    }

    /**
     * Tells whether bytes open with a given message of the session schema, whole as far as its fixed fields.
     *
     * @param buffer what holds them
     * @param offset where they start
     * @param length how many there are
     * @param templateId the message's id
     * @param blockLength the length of its fixed fields
     * @return whether they do
     */
    public static boolean holds(DirectBuffer buffer, int offset, int length, int templateId, int blockLength) {
        return length >= HEADER_LENGTH + blockLength
                && isSessionMessage(buffer, offset)
                && templateId(buffer, offset) == templateId
                && messageLength(buffer, offset) == HEADER_LENGTH + blockLength;
    }

    /**
     * Tells a message of the session schema from any other.
     *
     * @param buffer what holds it
     * @param offset where its header starts
     * @return whether it is one
     */
    public static boolean isSessionMessage(DirectBuffer buffer, int offset) {
        return buffer.getShort(offset + MessageHeaderDecoder.schemaIdEncodingOffset(), ORDER)
                == MessageHeaderDecoder.SCHEMA_ID;
    }
}
