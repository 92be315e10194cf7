package dev.tontine.schema.session;

import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * Writes the commands or reports of one message, each as the 8-byte words in which it differs from the last of its
 * length. One is much like the one before, so this leaves about a quarter of the bytes.
 *
 * <p>Each record opens with an int32. If that is 0 or more, it is the record's length, and the record follows as it is.
 * Otherwise its bits 24 to 30 count the record's words, its bit n is set if word n follows, and any other word is that
 * of the last packed record with as many. The first such record of a message has all its words.
 */
public final class Packer {
    /** The most that packing adds to a record's length. */
    public static final int HEAD_LENGTH = Integer.BYTES;

    static final int MOST_WORDS = 24;

    private final long[] lastWords = new long[MOST_WORDS * MOST_WORDS];
    private int lengthsSeen;

    /** Makes one that is at the start of a message. */
    public Packer() {}

    /** Forgets all earlier records, so that those to come may open a message, or follow any others. */
    public void startOver() {
        lengthsSeen = 0;
    }

    /**
     * Packs a record.
     *
     * @param record what holds it
     * @param offset where it starts
     * @param length its length
     * @param packed where to write, with room for that length and {@link #HEAD_LENGTH}
     * @param at where to start writing
     * @return where the writing ended
     */
    public int pack(DirectBuffer record, int offset, int length, MutableDirectBuffer packed, int at) {
        int words = length / Long.BYTES;
        int end = at + HEAD_LENGTH;
        if (length % Long.BYTES != 0 || words == 0 || words > MOST_WORDS) {
            packed.putInt(at, length, Framing.ORDER);
            packed.putBytes(end, record, offset, length);
            return end + length;
        }
        boolean first = (lengthsSeen & 1 << words) == 0;
        lengthsSeen |= 1 << words;
        int last = (words - 1) * MOST_WORDS;
        int changed = 0;
        for (int i = 0; i < words; i++) {
            long word = record.getLong(offset + i * Long.BYTES);
            if (word != lastWords[last + i] || first) {
                lastWords[last + i] = word;
                packed.putLong(end, word);
                end += Long.BYTES;
                changed |= 1 << i;
            }
        }
        packed.putInt(at, Integer.MIN_VALUE | words << MOST_WORDS | changed, Framing.ORDER);
        return end;
    }
}
