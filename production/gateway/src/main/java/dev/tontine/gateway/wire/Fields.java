package dev.tontine.gateway.wire;

import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tags with their values, in order. A tag may repeat, as in a group, and a look-up finds the first. An instance is
 * cleared and refilled for each message, and only the methods that return a {@code String} or a list allocate.
 *
 * <p>The fields are held in their stored form: a two-byte tag and a two-byte length, both little-endian, then the value.
 */
public final class Fields {
    /** What ends each field on the wire. */
    public static final char SOH = '\u0001';

    public static final int MAX_TAG = Short.MAX_VALUE;
    public static final int MAX_VALUE_LENGTH = 0xFFFF;

    /** The index of a tag that is not there. */
    public static final int ABSENT = -1;

    private static final int HEAD_LENGTH = 2 * Short.BYTES;
    /** For each tag below 1000, the text {@code tag=} packed into a long. */
    private static final long[] OPENINGS = IntStream.range(0, 1000)
            .mapToObj(tag -> Text.of(tag + "="))
            .mapToLong(text -> text.binaryAt(0, text.length()))
            .toArray();

    private final Text encoded = new Text(64);
    // For each field: the stored tag and length in the low 32 bits, and the value's offset in the high 32.
    private long[] entries = new long[8];
    private int size;
    private int openAt;

    // A Bloom filter of the tags, modulo 64 and modulo 61. Most look-ups are for absent tags.
    private long filter;
    private long secondFilter;

    /** Parses what {@link #text} wrote. It throws on malformed text, so it is not for a firm's bytes. */
    public static Fields parse(String text) {
        return new Fields().addText(text, 0, text.length());
    }

    /** Adds what {@link #text} wrote. */
    public Fields addText(CharSequence text, int from, int to) {
        for (int at = from; at < to; ) {
            int equals = indexOf(text, '=', at, to);
            int end = indexOf(text, SOH, equals, to);
            int tag = Integer.parseInt(text, at, equals, 10);
            if (tag != (short) tag) {
                throw new NumberFormatException("a tag is too large");
            }
            Text value = open(tag);
            for (int i = equals + 1; i < end; i++) {
                value.append(text.charAt(i));
            }
            close();
            at = end + 1;
        }
        return this;
    }

    /**
     * Adds what {@link #encoded} returned.
     *
     * @throws IndexOutOfBoundsException if the last field is cut short
     */
    public Fields addEncoded(byte[] bytes, int offset, int length) {
        int at = encoded.length();
        encoded.append(bytes, offset, length);
        while (at < encoded.length()) {
            Objects.checkFromIndexSize(at, HEAD_LENGTH, encoded.length());
            int head = (int) encoded.binaryAt(at, HEAD_LENGTH);
            index(head, at + HEAD_LENGTH);
            at += HEAD_LENGTH + (head >>> Short.SIZE);
        }
        Objects.checkFromToIndex(0, at, encoded.length());
        return this;
    }

    /** The stored form, which the caller must not change. */
    public Text encoded() {
        return encoded;
    }

    public Fields clear() {
        encoded.clear();
        size = 0;
        filter = 0;
        secondFilter = 0;
        return this;
    }

    /** Starts a field. The caller appends the value to the result, and then calls {@link #close}. */
    public Text open(int tag) {
        openAt = encoded.length();
        return encoded.appendBinary(tag, HEAD_LENGTH);
    }

    /** Ends the open field, and drops it if it has no value. */
    public Fields close() {
        int valueAt = openAt + HEAD_LENGTH;
        int length = Math.min(encoded.length() - valueAt, MAX_VALUE_LENGTH);
        if (length == 0) {
            encoded.setLength(openAt);
        } else {
            index(headOf((int) encoded.binaryAt(openAt, Short.BYTES), length), valueAt);
            encoded.setLength(valueAt + length).putBinary(openAt + Short.BYTES, length, Short.BYTES);
        }
        return this;
    }

    /** Adds a field, unless the value is null or empty. */
    public Fields add(int tag, @Nullable String value) {
        if (value == null) {
            return this;
        }
        open(tag).append(value);
        return close();
    }

    public Fields add(int tag, Text value) {
        return add(tag, value.array(), 0, value.length());
    }

    public Fields add(int tag, char value) {
        putHead(tag, 1).append(value);
        return this;
    }

    Fields add(int tag, byte[] bytes, int offset, int length) {
        int kept = Math.min(length, MAX_VALUE_LENGTH);
        if (kept > 0) {
            putHead(tag, kept).append(bytes, offset, kept);
        }
        return this;
    }

    public Fields add(int tag, long value) {
        open(tag).appendNumber(value);
        return close();
    }

    /** Adds a number unless it is 0, which is what {@link #number} returns for an absent tag. */
    public Fields addUnlessZero(int tag, long value) {
        return value == 0 ? this : add(tag, value);
    }

    /** Adds a price in millionths, unless it is absent. */
    public Fields addPrice(int tag, long millionths) {
        if (millionths != Prices.ABSENT) {
            Decimals.append(open(tag), millionths);
            close();
        }
        return this;
    }

    /** Adds the tag with the value {@code Y} if {@code set} is true. */
    public Fields flag(int tag, boolean set) {
        return set ? add(tag, 'Y') : this;
    }

    public Fields addAll(Fields others) {
        long shift = (long) encoded.length() << Integer.SIZE;
        if (size + others.size > entries.length) {
            entries = Arrays.copyOf(entries, size + others.size);
        }
        for (int i = 0; i < others.size; i++) {
            entries[size + i] = others.entries[i] + shift;
        }
        size += others.size;
        encoded.append(others.encoded);
        filter |= others.filter;
        secondFilter |= others.secondFilter;
        return this;
    }

    /** Adds the value at an index of {@code from} under a tag, unless the index is {@link #ABSENT}. */
    public Fields add(int tag, Fields from, int index) {
        return index == ABSENT ? this : add(tag, from.encoded.array(), from.valueStart(index), from.lengthAt(index));
    }

    /** Copies a field, if {@code from} has it. */
    public Fields copy(Fields from, int tag) {
        return add(tag, from, from.indexOf(tag));
    }

    public Fields copy(Fields from, int[] tags) {
        for (int tag : tags) {
            copy(from, tag);
        }
        return this;
    }

    /** Copies the fields from index {@code first} up to, but not including, {@code end}. */
    public Fields addRange(Fields from, int first, int end) {
        int start = from.startOf(first);
        return addEncoded(from.encoded.array(), start, from.startOf(end) - start);
    }

    public int indexOf(int tag) {
        return (filter >>> tag & secondFilter >>> (tag % 61) & 1) == 0 ? ABSENT : indexOf(tag, 0);
    }

    /** The first index of a tag at or after {@code from}, or {@link #ABSENT}. */
    public int indexOf(int tag, int from) {
        for (int i = from; i < size; i++) {
            if (tagAt(i) == tag) {
                return i;
            }
        }
        return ABSENT;
    }

    /**
     * The index of a required tag.
     *
     * @throws Malformed if the tag is missing
     */
    public int requireIndex(int tag) {
        int index = indexOf(tag);
        if (index == ABSENT) {
            throw Malformed.missing(tag);
        }
        return index;
    }

    public boolean has(int tag) {
        return indexOf(tag) != ABSENT;
    }

    public @Nullable String get(int tag) {
        int index = indexOf(tag);
        return index == ABSENT ? null : valueAt(index);
    }

    public String get(int tag, String ifAbsent) {
        return Objects.requireNonNullElse(get(tag), ifAbsent);
    }

    /** The value of a required tag. Throws {@link Malformed} if the tag is missing. */
    public String require(int tag) {
        return valueAt(requireIndex(tag));
    }

    /** Reads a tag's value, or clears {@code into} if the tag is absent. */
    public Text read(int tag, Text into) {
        int index = indexOf(tag);
        return index == ABSENT ? into.clear() : appendValue(index, into.clear());
    }

    /** A single-character value, or 0 if the value is longer. */
    public char character(int tag, char ifAbsent) {
        int index = indexOf(tag);
        return index == ABSENT ? ifAbsent : lengthAt(index) == 1 ? charAt(index, 0) : 0;
    }

    /** A value that is known to be a whole number, or 0 if it is absent. */
    public long number(int tag) {
        int index = indexOf(tag);
        return index == ABSENT ? 0 : Long.parseLong(encoded, valueStart(index), valueEnd(index), 10);
    }

    /** A decimal in millionths, or {@link Decimals#UNREADABLE} if it is absent or malformed. */
    public long decimal(int tag) {
        int index = indexOf(tag);
        return index == ABSENT ? Decimals.UNREADABLE : Decimals.parse(encoded, valueStart(index), valueEnd(index));
    }

    public boolean is(int tag, String value) {
        int index = indexOf(tag);
        return index != ABSENT && isAt(index, value);
    }

    /** Whether both sets of fields have a tag, with the same bytes. */
    public boolean agreesWith(Fields other, int tag) {
        int index = indexOf(tag);
        int otherIndex = other.indexOf(tag);
        return index != ABSENT
                && otherIndex != ABSENT
                && lengthAt(index) == other.lengthAt(otherIndex)
                && encoded.regionMatches(
                        valueStart(index), other.encoded.array(), other.valueStart(otherIndex), lengthAt(index));
    }

    public boolean isSet(int tag) {
        return character(tag, 'N') == 'Y';
    }

    /** Whether any value holds the separator, and so could not be written as text. */
    public boolean hasSeparator() {
        for (int i = 0; i < size; i++) {
            if (Words.indexOf(encoded.array(), SOH, valueStart(i), valueEnd(i)) < valueEnd(i)) {
                return true;
            }
        }
        return false;
    }

    public int size() {
        return size;
    }

    public int tagAt(int index) {
        return (short) entries[index];
    }

    public int lengthAt(int index) {
        return (int) entries[index] >>> Short.SIZE;
    }

    public char charAt(int index, int position) {
        return encoded.charAt(valueStart(index) + position);
    }

    public boolean isAt(int index, String value) {
        return lengthAt(index) == value.length() && encoded.regionMatches(valueStart(index), value);
    }

    public String valueAt(int index) {
        return encoded.subSequence(valueStart(index), valueEnd(index));
    }

    public Text appendValue(int index, Text to) {
        return to.append(encoded.array(), valueStart(index), lengthAt(index));
    }

    /** Splits the fields before each occurrence of a tag. The first part precedes any occurrence, and may be empty. */
    public List<Fields> split(int tag) {
        List<Fields> parts = new ArrayList<>();
        int first = 0;
        for (int cut = indexOf(tag); cut != ABSENT; cut = indexOf(tag, cut + 1)) {
            parts.add(new Fields().addRange(this, first, cut));
            first = cut;
        }
        parts.add(new Fields().addRange(this, first, size));
        return parts;
    }

    /** Appends one field in its stored form. */
    public void appendEncoded(int index, Text to) {
        to.append(encoded.array(), startOf(index), HEAD_LENGTH + lengthAt(index));
    }

    /** Appends one field in wire format. */
    public void appendField(int index, Text to) {
        int tag = tagAt(index);
        if (tag >= 0 && tag < OPENINGS.length) {
            to.appendBinary(OPENINGS[tag], tag < 10 ? 2 : tag < 100 ? 3 : 4);
        } else {
            to.appendNumber(tag).append('=');
        }
        appendValue(index, to).append(SOH);
    }

    /** Appends all the fields in wire format. */
    public Text appendTo(Text to) {
        for (int i = 0; i < size; i++) {
            appendField(i, to);
        }
        return to;
    }

    public String text() {
        return appendTo(new Text()).toString();
    }

    @Override
    public String toString() {
        return text().replace(SOH, '|');
    }

    int valueStart(int index) {
        return (int) (entries[index] >>> Integer.SIZE);
    }

    int valueEnd(int index) {
        return valueStart(index) + lengthAt(index);
    }

    private int startOf(int index) {
        return index == size ? encoded.length() : valueStart(index) - HEAD_LENGTH;
    }

    /** Starts a field whose length is known, for the caller to append its value. */
    private Text putHead(int tag, int length) {
        int head = headOf(tag, length);
        index(head, encoded.length() + HEAD_LENGTH);
        return encoded.appendBinary(head, HEAD_LENGTH);
    }

    private void index(int head, int valueStart) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
        }
        entries[size++] = (long) valueStart << Integer.SIZE | Integer.toUnsignedLong(head);
        int tag = (short) head;
        filter |= 1L << tag;
        secondFilter |= 1L << (tag % 61);
    }

    private static int headOf(int tag, int length) {
        return length << Short.SIZE | (tag & 0xFFFF);
    }

    private static int indexOf(CharSequence text, char wanted, int from, int to) {
        int at = from;
        while (text.charAt(Objects.checkIndex(at, to)) != wanted) {
            at++;
        }
        return at;
    }
}
