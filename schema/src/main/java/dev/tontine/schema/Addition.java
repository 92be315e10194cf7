package dev.tontine.schema;

import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * What one protocol version added to one message: either the message itself, or fields at the end of its block.
 *
 * @param from the offset of the first added field, which is the block's length in the version before
 * @param absent the added bytes, with every field absent. Empty for an added message
 */
record Addition(int templateId, int version, int from, DirectBuffer absent) {
    /** Every addition in the schema. Those to one message are oldest first. */
    static final List<Addition> ALL = combine(Additions.MESSAGES, Additions.FIELDS);

    /** An added field, with the newest block length of its message. */
    record Field(int templateId, int blockLength, int version, int offset, int length, long absentValue) {}

    static Addition ofMessage(int templateId, int version) {
        return new Addition(templateId, version, 0, new UnsafeBuffer(new byte[0]));
    }

    /** Takes the fields in schema order, and merges those that one version added to one message. */
    static List<Addition> combine(List<Addition> messages, List<Field> fields) {
        List<Addition> all = new ArrayList<>(messages);
        for (int next = 0; next < fields.size(); ) {
            Field first = fields.get(next);
            byte[] block = new byte[first.blockLength];
            int to = block.length;
            for (; next < fields.size() && fields.get(next).templateId == first.templateId; next++) {
                Field field = fields.get(next);
                if (field.version != first.version) {
                    to = field.offset;
                    break;
                }
                for (int i = 0; i < Math.min(field.length, Long.BYTES); i++) {
                    block[field.offset + i] = (byte) (field.absentValue >>> (i * Byte.SIZE));
                }
            }
            all.add(new Addition(
                    first.templateId,
                    first.version,
                    first.offset,
                    new UnsafeBuffer(block, first.offset, to - first.offset)));
        }
        return List.copyOf(all);
    }

    boolean isMessage() {
        return absent.capacity() == 0;
    }

    int to() {
        return from + absent.capacity();
    }

    /** Whether a block sets none of these fields. A program that predates them leaves zeros, which count as absent. */
    boolean isAbsentFrom(DirectBuffer message, int blockOffset) {
        long differences = 0;
        long bits = 0;
        for (int at = 0; at < absent.capacity(); at += Long.BYTES) {
            long word = message.getLong(blockOffset + from + at);
            differences |= word ^ absent.getLong(at);
            bits |= word;
        }
        return differences == 0 || bits == 0;
    }
}
