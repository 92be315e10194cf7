package dev.tontine.gateway.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import org.agrona.AsciiEncoding;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A reusable byte buffer that reads as one character per byte. Do not change a Text while it is a map's key. */
public final class Text implements CharSequence {
    private static final int RADIX_36 = Character.MAX_RADIX;
    private static final int TWO_WORDS = 2 * Long.BYTES;
    private static final int MAX_NUMBER_IN_A_WORD = 99_999_999;
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private byte[] bytes;
    private int length;

    public Text() {
        this(32);
    }

    public Text(int capacity) {
        bytes = new byte[capacity];
    }

    public static Text of(String text) {
        return new Text(text.length()).append(text);
    }

    /** The backing array. It is meaningful up to {@link #length}, and valid until the next append. */
    public byte[] array() {
        return bytes;
    }

    public Text clear() {
        length = 0;
        return this;
    }

    /** Truncates the text, or extends it by bytes that the caller must fill. */
    public Text setLength(int newLength) {
        if (newLength > bytes.length) {
            grow(newLength);
        }
        length = newLength;
        return this;
    }

    public Text set(Text other) {
        return clear().append(other);
    }

    public Text append(char character) {
        setLength(length + 1);
        bytes[length - 1] = (byte) character;
        return this;
    }

    public Text append(String text) {
        int start = length;
        setLength(start + text.length());
        for (int i = 0; i < text.length(); i++) {
            bytes[start + i] = (byte) text.charAt(i);
        }
        return this;
    }

    public Text append(Text other) {
        return append(other.bytes, 0, other.length);
    }

    public Text append(byte[] from, int offset, int count) {
        int start = length;
        if (count < 0 || count > TWO_WORDS || offset > from.length - TWO_WORDS || start > bytes.length - TWO_WORDS) {
            return appendMany(from, offset, count);
        }
        // Always copy 16 bytes, which is faster for short values. The surplus lands beyond the length.
        long second = Words.get(from, offset + Long.BYTES);
        Words.put(bytes, start, Words.get(from, offset));
        Words.put(bytes, start + Long.BYTES, second);
        length = start + count;
        return this;
    }

    public Text append(DirectBuffer from, int offset, int count) {
        byte[] array = from.byteArray();
        if (array != null) {
            from.boundsCheck(offset, count);
            return append(array, from.wrapAdjustment() + offset, count);
        }
        setLength(length + count);
        from.getBytes(offset, bytes, length - count, count);
        return this;
    }

    /** Appends an SBE field of characters, without its padding. */
    public Text appendName(DirectBuffer from, int offset, int fieldLength) {
        int start = length;
        append(from, offset, fieldLength);
        length = Words.indexOf(bytes, '\0', start, length);
        return this;
    }

    public Text appendNumber(long number) {
        if (number < 0 || number > MAX_NUMBER_IN_A_WORD) {
            return appendLongNumber(number);
        }
        long digits = 0;
        int count = 0;
        int rest = (int) number;
        do {
            digits = digits << Byte.SIZE | ('0' + rest % 10);
            rest /= 10;
            count++;
        } while (rest != 0);
        return appendBinary(digits, count);
    }

    /** Appends the last digits of a number, with leading zeros if it has fewer. */
    public Text appendDigits(long number, int count) {
        setLength(length + count);
        long rest = number;
        for (int i = 1; i <= count; i++) {
            bytes[length - i] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        return this;
    }

    /** Appends a number that is not negative, in digits and capitals. */
    public Text appendBase36(long number) {
        if (number >= RADIX_36) {
            appendBase36(number / RADIX_36);
        }
        int digit = (int) (number % RADIX_36);
        return append((char) (digit < 10 ? '0' + digit : 'A' + digit - 10));
    }

    /** Appends a number's low {@code count} bytes, little-endian. */
    public Text appendBinary(long number, int count) {
        int start = length;
        setLength(start + Long.BYTES);
        Words.put(bytes, start, number);
        length = start + count;
        return this;
    }

    Text putBinary(int index, long number, int count) {
        for (int i = 0; i < count; i++) {
            bytes[index + i] = (byte) (number >>> (Byte.SIZE * i));
        }
        return this;
    }

    /** Reads what {@link #appendBinary} wrote. */
    public long binaryAt(int index, int count) {
        return Words.get(bytes, index, count);
    }

    public boolean startsWith(Text prefix) {
        return length >= prefix.length && regionMatches(0, prefix.bytes, 0, prefix.length);
    }

    /** Whether the text has these bytes at an index. The caller ensures that the text is long enough. */
    boolean regionMatches(int index, byte[] other, int offset, int count) {
        for (int at = 0; at < count; at += Long.BYTES) {
            int taken = Math.min(Long.BYTES, count - at);
            if (Words.get(bytes, index + at, taken) != Words.get(other, offset + at, taken)) {
                return false;
            }
        }
        return true;
    }

    /** Whether this text sorts after another as numbers do: by length, and then byte by byte. */
    public boolean isAbove(Text other) {
        return length != other.length
                ? length > other.length
                : Arrays.compareUnsigned(bytes, 0, length, other.bytes, 0, length) > 0;
    }

    /** A hash that is hard to make collide without the seed. */
    public long hash(long seed) {
        long hash = seed + length;
        for (int at = 0; at < length; at += Long.BYTES) {
            hash = mix(hash ^ binaryAt(at, Math.min(Long.BYTES, length - at)));
        }
        return mix(hash + seed);
    }

    /** Whether the text has a string at an index. */
    public boolean regionMatches(int index, String text) {
        boolean matches = index >= 0 && index + text.length() <= length;
        for (int i = 0; matches && i < text.length(); i++) {
            matches = charAt(index + i) == text.charAt(i);
        }
        return matches;
    }

    public boolean isPrintable() {
        for (int i = 0; i < length; i++) {
            if (bytes[i] < ' ' || bytes[i] > '~') {
                return false;
            }
        }
        return true;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public char charAt(int index) {
        return (char) Byte.toUnsignedInt(bytes[index]);
    }

    @Override
    public String subSequence(int start, int end) {
        return new String(bytes, start, end - start, ISO_8859_1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Text text && length == text.length && startsWith(text);
    }

    @Override
    public int hashCode() {
        return (int) hash(0);
    }

    @Override
    public String toString() {
        return subSequence(0, length);
    }

    private Text appendMany(byte[] from, int offset, int count) {
        setLength(length + count);
        System.arraycopy(from, offset, bytes, length - count, count);
        return this;
    }

    private Text appendLongNumber(long number) {
        if (number < 0) {
            return number == Long.MIN_VALUE
                    ? append(Long.toString(number))
                    : append('-').appendNumber(-number);
        }
        return appendDigits(number, AsciiEncoding.digitCount(number));
    }

    private void grow(int capacity) {
        bytes = Arrays.copyOf(bytes, Math.max(capacity, 2 * bytes.length));
    }

    private static long mix(long bits) {
        return bits * MULTIPLIER ^ Math.multiplyHigh(bits, MULTIPLIER);
    }
}
