package dev.tontine.engine.command;

import dev.tontine.engine.event.Bytes;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.engine.event.Rejection;
import dev.tontine.schema.GroupSizeEncodingDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Versions;
import org.jspecify.annotations.Nullable;

/** Checks that a message is a known command of exactly the right length, before any field is read. */
final class Frames {
    static final int HEADER_LENGTH = MessageHeaderDecoder.ENCODED_LENGTH;

    static final int PREFIX_LENGTH = Integer.BYTES;

    private static final Rejection TRUNCATED = Rejection.invalid(RejectDetail.TRUNCATED);
    private static final Rejection OVERSIZED = Rejection.invalid(RejectDetail.OVERSIZED);
    private static final Rejection UNKNOWN = Rejection.invalid(RejectDetail.UNKNOWN_MESSAGE);

    private Frames() {}

    /** A header as one word. */
    static long headerOf(int version, int templateId, int blockLength) {
        return MessageStream.headerOf(MessageHeaderDecoder.SCHEMA_ID, version, templateId, blockLength);
    }

    /** The length of a batch's next command. Throws if the command runs past the end of the batch. */
    static int lengthInBatch(byte[] batch, int at, int end) {
        int room = end - at - PREFIX_LENGTH;
        int length = room < 0 ? -1 : Bytes.getInt(batch, at);
        if (length < 0 || length > room) {
            throw new IllegalArgumentException("The batch is cut short in the command at offset " + at);
        }
        return length;
    }

    static int templateIdOf(long header) {
        return field(header, MessageHeaderDecoder.templateIdEncodingOffset());
    }

    static int versionOf(long header) {
        return field(header, MessageHeaderDecoder.versionEncodingOffset());
    }

    static int blockLengthOf(long header) {
        return field(header, MessageHeaderDecoder.blockLengthEncodingOffset());
    }

    static @Nullable Rejection check(long header, byte[] bytes, int offset, int length) {
        if (length < HEADER_LENGTH || length > Commands.MAX_LENGTH) {
            return length < HEADER_LENGTH ? TRUNCATED : OVERSIZED;
        }

        CommandType type = CommandType.of(templateIdOf(header));
        int version = versionOf(header);
        // A newer version may carry a term that this release would silently ignore.
        if (type == null
                || field(header, MessageHeaderDecoder.schemaIdEncodingOffset()) != MessageHeaderDecoder.SCHEMA_ID
                || version > Versions.NEWEST
                || version < Versions.since(type.templateId)) {
            return UNKNOWN;
        }
        int blockLength = blockLengthOf(header);
        int bodyLength = length - HEADER_LENGTH;
        if (!hadLength(type, version, blockLength)) {
            return checkLength(blockLength, type.blockLengthIn(version));
        } else if (type.entryLength() == 0) {
            return checkLength(bodyLength, blockLength);
        } else if (bodyLength < type.entryAt(blockLength, 0)) {
            return TRUNCATED;
        }
        int group = Bytes.getInt(bytes, (long) offset + HEADER_LENGTH + blockLength);
        int entryLength = field(group, GroupSizeEncodingDecoder.blockLengthEncodingOffset());
        int count = field(group, GroupSizeEncodingDecoder.numInGroupEncodingOffset());
        return entryLength != type.entryLength()
                ? checkLength(entryLength, type.entryLength())
                : checkLength(bodyLength, type.entryAt(blockLength, count));
    }

    /**
     * Whether a block has the length of this version or an earlier one. The fields that it lacks take their defaults.
     */
    private static boolean hadLength(CommandType type, int version, int blockLength) {
        int earlier = version;
        while (earlier > 0 && type.blockLengthIn(earlier) > blockLength) {
            earlier--;
        }
        return type.blockLengthIn(earlier) == blockLength;
    }

    private static @Nullable Rejection checkLength(int length, int expected) {
        return length == expected ? null : length < expected ? TRUNCATED : OVERSIZED;
    }

    private static int field(long header, int offset) {
        return (int) (header >>> (offset * Byte.SIZE)) & 0xFFFF;
    }
}
