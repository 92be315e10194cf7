package dev.tontine.schema.session;

import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.Versions;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * The layout of messages and reports. {@link Packer} puts many commands or reports in one message. Where a method takes
 * an {@code offset}, it is where the message's header starts.
 */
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
     * Starts a message of any schema at offset 0: writes its header, zeroes its fixed fields, and wraps and returns its
     * encoder. Fields that the protocol has gained since version 0 are set to absent instead of zero.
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

    /** The length, header included, of a message that has only fixed fields, as every event does. */
    public static int messageLength(DirectBuffer buffer, int offset) {
        return HEADER_LENGTH + Short.toUnsignedInt(buffer.getShort(offset, ORDER));
    }

    /** A message's template id, which identifies its kind within its schema. */
    public static int templateId(DirectBuffer buffer, int offset) {
        return Short.toUnsignedInt(buffer.getShort(offset + MessageHeaderDecoder.templateIdEncodingOffset(), ORDER));
    }

    /**
     * Whether the bytes start with a session message of this template id and block length, with all its fixed fields.
     */
    public static boolean holds(DirectBuffer buffer, int offset, int length, int templateId, int blockLength) {
        return length >= HEADER_LENGTH + blockLength
                && isSessionMessage(buffer, offset)
                && templateId(buffer, offset) == templateId
                && messageLength(buffer, offset) == HEADER_LENGTH + blockLength;
    }

    /** Whether a message belongs to the session schema. */
    public static boolean isSessionMessage(DirectBuffer buffer, int offset) {
        return buffer.getShort(offset + MessageHeaderDecoder.schemaIdEncodingOffset(), ORDER)
                == MessageHeaderDecoder.SCHEMA_ID;
    }
}
