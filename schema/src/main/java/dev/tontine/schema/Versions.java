package dev.tontine.schema;

import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * Converts a command or event between versions of the protocol. Each message is sent in the oldest version that can
 * express it. So an older node accepts every message that uses nothing new, and a later schema never changes the bytes
 * of an old event.
 *
 * <p>The encoders write the newest version, and the SDK narrows what it sends. A decoder reads any version, and gives a
 * field's null value where the message is too old to have it. In every method, {@code offset} is where the message's
 * header starts.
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

    /** The version in a message's header. */
    public static int of(DirectBuffer message, int offset) {
        return field(message, offset + VERSION_AT);
    }

    /** The first version that has the message with this template id. */
    public static int since(int templateId) {
        Addition[] additions = additionsTo(templateId);
        return additions.length > 0 && additions[0].isMessage() ? additions[0].version() : 0;
    }

    /**
     * The length of a message's fixed fields in a given version.
     *
     * @param version a version that has the message
     * @param newestBlockLength the {@code BLOCK_LENGTH} of the message's encoder
     */
    public static int blockLengthIn(int version, int templateId, int newestBlockLength) {
        for (Addition added : additionsTo(templateId)) {
            if (added.version() > version && !added.isMessage()) {
                return added.from();
            }
        }
        return newestBlockLength;
    }

    /** The oldest version that can express a message. The buffer must hold all of the message's fixed fields. */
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
     * Rewrites a message in place, in the oldest version that can express it, and returns its new length. Bytes that
     * are not a well-formed message are left as they are.
     */
    public static int narrow(MutableDirectBuffer message, int offset, int length) {
        return isWellFormed(message, offset, length)
                ? convert(message, offset, length, neededBy(message, offset))
                : length;
    }

    /**
     * Rewrites a message in place, in the newest version, and returns its new length. The buffer needs room for the
     * message to grow. Bytes that are not a well-formed message are left as they are.
     */
    public static int widen(MutableDirectBuffer message, int offset, int length) {
        int narrowed = narrow(message, offset, length);
        return isWellFormed(message, offset, narrowed) ? convert(message, offset, narrowed, NEWEST) : narrowed;
    }

    /** Sets to absent every field that a message has gained since its first version. It must be in the newest. */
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

    /** Whether the bytes have a header of this protocol, and the block length that their version requires. */
    private static boolean isWellFormed(DirectBuffer message, int offset, int length) {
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
