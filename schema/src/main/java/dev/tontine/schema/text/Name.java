package dev.tontine.schema.text;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * A symbol, firm or venue as the wire holds it: up to 24 ASCII characters, zero-padded, in three little-endian words.
 * Names are compared and copied without touching a {@link String}.
 *
 * @param word0 characters 0 to 7
 * @param word1 characters 8 to 15
 * @param word2 characters 16 to 23
 */
public record Name(long word0, long word1, long word2) {
    /** The longest name, which is the length of a symbol or order id field. Firm and venue fields hold 16. */
    public static final int MAX_LENGTH = 24;

    /** No name. */
    public static final Name EMPTY = new Name(0, 0, 0);

    /**
     * Converts text to a name.
     *
     * @throws IllegalArgumentException unless the text is at most 24 printable ASCII characters
     */
    public static Name of(String text) {
        if (text.length() > MAX_LENGTH || !text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw new IllegalArgumentException("'" + text + "' is not up to 24 printable ASCII characters");
        }
        ByteBuffer bytes = ByteBuffer.allocate(MAX_LENGTH).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(text.getBytes(StandardCharsets.US_ASCII));
        return new Name(bytes.getLong(0), bytes.getLong(8), bytes.getLong(16));
    }

    /** Reads a name from a field whose {@code length} is 16 or 24. */
    public static Name read(DirectBuffer buffer, int offset, int length) {
        return new Name(
                buffer.getLong(offset, ByteOrder.LITTLE_ENDIAN),
                buffer.getLong(offset + 8, ByteOrder.LITTLE_ENDIAN),
                length == MAX_LENGTH ? buffer.getLong(offset + 16, ByteOrder.LITTLE_ENDIAN) : 0);
    }

    /** Writes this name to a field whose {@code length} is 16 or 24. */
    public void write(MutableDirectBuffer buffer, int offset, int length) {
        buffer.putLong(offset, word0, ByteOrder.LITTLE_ENDIAN);
        buffer.putLong(offset + 8, word1, ByteOrder.LITTLE_ENDIAN);
        if (length == MAX_LENGTH) {
            buffer.putLong(offset + 16, word2, ByteOrder.LITTLE_ENDIAN);
        }
    }

    /** Whether a field, whose {@code length} is 16 or 24, holds this name. It allocates nothing. */
    public boolean isAt(DirectBuffer buffer, int offset, int length) {
        return buffer.getLong(offset, ByteOrder.LITTLE_ENDIAN) == word0
                && buffer.getLong(offset + 8, ByteOrder.LITTLE_ENDIAN) == word1
                && (length == MAX_LENGTH ? buffer.getLong(offset + 16, ByteOrder.LITTLE_ENDIAN) : 0) == word2;
    }

    /** Whether this name has no characters. */
    public boolean isEmpty() {
        return (word0 | word1 | word2) == 0;
    }

    @Override
    public String toString() {
        ByteBuffer bytes = ByteBuffer.allocate(MAX_LENGTH).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putLong(word0).putLong(word1).putLong(word2);
        int length = 0;
        while (length < MAX_LENGTH && bytes.get(length) != 0) {
            length++;
        }
        return new String(bytes.array(), 0, length, StandardCharsets.US_ASCII);
    }
}
