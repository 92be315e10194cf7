package dev.tontine.schema;

import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * Converts a command or event between versions of the protocol. Each travels in the oldest version that holds it. So
 * an older node takes whatever it can understand, and no later schema changes the bytes of an old event.
 *
 * <p>The encoders write the newest version, and the SDK narrows what it sends. A decoder reads any version, and gives
 * a field's null value where the message is too old to have it.
 */
public final class Versions {
    /** The newest version of the protocol. */
    public static final int NEWEST = MessageHeaderEncoder.SCHEMA_VERSION;

    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;
    private static final int HEADER_LENGTH = MessageHeaderEncoder.ENCODED_LENGTH;
    private static final int BLOCK_LENGTH_AT = MessageHeaderEncoder.blockLengthEncodingOffset();
    private static final int TEMPLATE_ID_AT = MessageHeaderEncoder.templateIdEncodingOffset();
    private static final int SCHEMA_ID_AT = MessageHeaderEncoder.schemaIdEncodingOffset();
    private static final int VERSION_AT = MessageHeaderEncoder.versionEncodingOffset();
    private static final Addition[] NONE = {};
    private static final Addition[][] BY_TEMPLATE_ID = IntStream.rangeClosed(
                    0,
                    Addition.ALL.stream().mapToInt(Addition::templateId).max().orElse(0))
            .mapToObj(id -> Addition.ALL.stream()
                    .filter(added -> added.templateId() == id)
                    .toArray(Addition[]::new))
            .toArray(Addition[][]::new);

    private Versions() {}

    /**
     * Reads a header's version.
     *
     * @param message what holds the message
     * @param offset where its header starts
     * @return the version
     */
    public static int of(DirectBuffer message, int offset) {
        return field(message, offset + VERSION_AT);
    }

    /**
     * Tells how old a kind of message is.
     *
     * @param templateId its id
     * @return the first version that has it
     */
    public static int since(int templateId) {
        Addition[] additions = additionsTo(templateId);
        return additions.length > 0 && additions[0].isMessage() ? additions[0].version() : 0;
    }

    /**
     * Tells how long a kind of message was.
     *
     * @param version a version that has it
     * @param templateId its id
     * @param newestBlockLength its {@code BLOCK_LENGTH}
     * @return the length of its fixed fields in that version
     */
    public static int blockLengthIn(int version, int templateId, int newestBlockLength) {
        for (Addition added : additionsTo(templateId)) {
            if (added.version() > version && !added.isMessage()) {
                return added.from();
            }
        }
        return newestBlockLength;
    }

    /**
     * Finds the oldest version that holds a message.
     *
     * @param message what holds it, whole as far as its fixed fields
     * @param offset where its header starts
     * @return that version
     */
    public static int neededBy(DirectBuffer message, int offset) {
        int blockLength = field(message, offset + BLOCK_LENGTH_AT);
        int needed = 0;
        for (Addition added : additionsTo(field(message, offset + TEMPLATE_ID_AT))) {
            if (added.isMessage()
                    || (added.to() <= blockLength && !added.isAbsentFrom(message, offset + HEADER_LENGTH))) {
                needed = added.version();
            }
        }
        return needed;
    }

    /**
     * Rewrites a message in the oldest version that holds it. Bytes that are no such message are left as they are.
     *
     * @param message what holds it
     * @param offset where its header starts
     * @param length its length
     * @return its new length
     */
    public static int narrow(MutableDirectBuffer message, int offset, int length) {
        return isSound(message, offset, length) ? convert(message, offset, length, neededBy(message, offset)) : length;
    }

    /**
     * Rewrites a message in the newest version. Bytes that are no such message are left as they are.
     *
     * @param message what holds it, with room for it to grow
     * @param offset where its header starts
     * @param length its length
     * @return its new length
     */
    public static int widen(MutableDirectBuffer message, int offset, int length) {
        int narrowed = narrow(message, offset, length);
        return isSound(message, offset, narrowed) ? convert(message, offset, narrowed, NEWEST) : narrowed;
    }

    /**
     * Makes absent every field that a message has gained since its first version.
     *
     * @param message what holds it, in the newest version
     * @param offset where its header starts
     */
    public static void clearAddedFields(MutableDirectBuffer message, int offset) {
        clearFieldsFrom(0, message, offset);
    }

    private static int convert(MutableDirectBuffer message, int offset, int length, int version) {
        int templateId = field(message, offset + TEMPLATE_ID_AT);
        int before = field(message, offset + BLOCK_LENGTH_AT);
        int after = blockLengthIn(version, templateId, newestBlockLength(templateId, before));
        int block = offset + HEADER_LENGTH;
        int groupLength = length - HEADER_LENGTH - before;
        if (groupLength > 0 && after != before) {
            message.putBytes(block + after, message, block + before, groupLength);
        }
        message.putShort(offset + BLOCK_LENGTH_AT, (short) after, ORDER);
        message.putShort(offset + VERSION_AT, (short) version, ORDER);
        if (after > before) {
            clearFieldsFrom(before, message, offset);
        }
        return length + after - before;
    }

    private static void clearFieldsFrom(int from, MutableDirectBuffer message, int offset) {
        for (Addition added : additionsTo(field(message, offset + TEMPLATE_ID_AT))) {
            for (int at = 0; added.from() >= from && at < added.absent().capacity(); at += Long.BYTES) {
                message.putLong(
                        offset + HEADER_LENGTH + added.from() + at,
                        added.absent().getLong(at));
            }
        }
    }

    /** Whether it has a header of the protocol, and the block that its version gives it. */
    private static boolean isSound(DirectBuffer message, int offset, int length) {
        if (length < HEADER_LENGTH || field(message, offset + SCHEMA_ID_AT) != MessageHeaderEncoder.SCHEMA_ID) {
            return false;
        }
        int templateId = field(message, offset + TEMPLATE_ID_AT);
        int blockLength = field(message, offset + BLOCK_LENGTH_AT);
        int version = of(message, offset);
        return version >= since(templateId)
                && version <= NEWEST
                && length >= HEADER_LENGTH + blockLength
                && blockLength == blockLengthIn(version, templateId, newestBlockLength(templateId, blockLength));
    }

    private static int newestBlockLength(int templateId, int ifNeverGrown) {
        Addition[] additions = additionsTo(templateId);
        Addition last = additions.length == 0 ? null : additions[additions.length - 1];
        return last == null || last.isMessage() ? ifNeverGrown : last.to();
    }

    private static Addition[] additionsTo(int templateId) {
        return templateId < BY_TEMPLATE_ID.length ? BY_TEMPLATE_ID[templateId] : NONE;
    }

    private static int field(DirectBuffer message, int at) {
        return Short.toUnsignedInt(message.getShort(at, ORDER));
    }
}
