package dev.tontine.gateway.wire;

import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tags with their values, in order. A tag may repeat, as in a group: looking it up finds the first. One is cleared and
 * filled again for each message, and only the methods that give a {@code String} or a list allocate.
 *
 * <p>It is held as it is stored: each field is its tag and its value's length, two bytes each and the low byte first,
 * and then the value.
 */
public final class Fields {
    /** What ends each field on the wire. */
    public static final char SOH = '\u0001';

    public static final int MAX_TAG = Short.MAX_VALUE;
    public static final int MAX_VALUE_LENGTH = 0xFFFF;

    /** The index of a tag that is not there. */
    public static final int ABSENT = -1;

    private static final int HEAD_LENGTH = 2 * Short.BYTES;

    private final Text encoded = new Text(64);
    private int[] starts = new int[8];
    private int size;

    // A bit for each tag, modulo 64 and modulo 61. Most look-ups are for tags that are absent.
    private long filter;
    private long secondFilter;

    /** Reads what {@link #text} wrote. It is not for a firm's bytes, and throws at a fault. */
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
     * Adds what {@link #encoded} gave.
     *
     * @throws IndexOutOfBoundsException if the last field is cut short
     */
    public Fields addEncoded(byte[] bytes, int offset, int length) {
        int at = encoded.length();
        encoded.append(bytes, offset, length);
        while (at < encoded.length()) {
            Objects.checkFromIndexSize(at, HEAD_LENGTH, encoded.length());
            index(at);
            at += HEAD_LENGTH + lengthAt(size - 1);
        }
        Objects.checkFromToIndex(0, at, encoded.length());
        return this;
    }

    /** Its stored form, which the caller must not change. */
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

    /** Starts a field, whose value the caller appends to the result before it calls {@link #close}. */
    public Text open(int tag) {
        int start = encoded.length();
        encoded.setLength(start + HEAD_LENGTH);
        putShort(start, tag);
        reserve(start);
        return encoded;
    }

    /** Ends the open field, and drops it if it has no value. */
    public Fields close() {
        int start = starts[size];
        int length = Math.min(encoded.length() - start - HEAD_LENGTH, MAX_VALUE_LENGTH);
        if (length == 0) {
            encoded.setLength(start);
        } else {
            encoded.setLength(start + HEAD_LENGTH + length);
            putShort(start + Short.BYTES, length);
            index(start);
        }
        return this;
    }

    /** Adds a field, unless it has no value. */
    public Fields add(int tag, @Nullable String value) {
        open(tag).append(value == null ? "" : value);
        return close();
    }

    public Fields add(int tag, Text value) {
        open(tag).append(value);
        return close();
    }

    public Fields add(int tag, char value) {
        open(tag).append(value);
        return close();
    }

    public Fields add(int tag, long value) {
        open(tag).appendNumber(value);
        return close();
    }

    /** Adds a number, unless it is the 0 that {@link #number} gives for an absent tag. */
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

    /** Adds {@code Y}, or nothing. */
    public Fields flag(int tag, boolean set) {
        return set ? add(tag, 'Y') : this;
    }

    public Fields addAll(Fields others) {
        int shift = encoded.length();
        if (size + others.size > starts.length) {
            starts = Arrays.copyOf(starts, size + others.size + 1);
        }
        for (int i = 0; i < others.size; i++) {
            starts[size++] = others.starts[i] + shift;
        }
        encoded.append(others.encoded);
        filter |= others.filter;
        secondFilter |= others.secondFilter;
        return this;
    }

    /** Adds one of another's values under a tag, unless its index is {@link #ABSENT}. */
    public Fields add(int tag, Fields from, int index) {
        if (index != ABSENT) {
            from.appendValue(index, open(tag));
            close();
        }
        return this;
    }

    /** Adds another's field, if it has one with this tag. */
    public Fields copy(Fields from, int tag) {
        return add(tag, from, from.indexOf(tag));
    }

    public Fields copy(Fields from, int[] tags) {
        for (int tag : tags) {
            copy(from, tag);
        }
        return this;
    }

    /** Adds another's fields from one index up to another. */
    public Fields addRange(Fields from, int first, int end) {
        int start = from.startOf(first);
        return addEncoded(from.encoded.array(), start, from.startOf(end) - start);
    }

    public int indexOf(int tag) {
        return (filter >>> tag & secondFilter >>> (tag % 61) & 1) == 0 ? ABSENT : indexOf(tag, 0);
    }

    /** The first index of a tag from one on, or {@link #ABSENT}. */
    public int indexOf(int tag, int from) {
        for (int i = from; i < size; i++) {
            if (tagAt(i) == tag) {
                return i;
            }
        }
        return ABSENT;
    }

    /**
     * The index of a tag that must be there.
     *
     * @throws Malformed if it is not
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
        return has(tag) ? valueAt(indexOf(tag)) : null;
    }

    public String get(int tag, String ifAbsent) {
        return has(tag) ? valueAt(indexOf(tag)) : ifAbsent;
    }

    /** As {@link #requireIndex}. */
    public String require(int tag) {
        return valueAt(requireIndex(tag));
    }

    /** Sets a text to a value, or to nothing if it is absent. */
    public Text read(int tag, Text into) {
        int index = indexOf(tag);
        return index == ABSENT ? into.clear() : appendValue(index, into.clear());
    }

    /** A value of one character; or 0 if it is longer. */
    public char character(int tag, char ifAbsent) {
        int index = indexOf(tag);
        return index == ABSENT ? ifAbsent : lengthAt(index) == 1 ? charAt(index, 0) : 0;
    }

    /** A value that is known to be a whole number, or 0 if it is absent. */
    public long number(int tag) {
        int index = indexOf(tag);
        return index == ABSENT ? 0 : Long.parseLong(encoded, valueStart(index), startOf(index + 1), 10);
    }

    /** A decimal in millionths, or {@link Decimals#UNREADABLE} if it is absent or no such thing. */
    public long decimal(int tag) {
        int index = indexOf(tag);
        return index == ABSENT ? Decimals.UNREADABLE : Decimals.parse(encoded, valueStart(index), startOf(index + 1));
    }

    public boolean is(int tag, String value) {
        int index = indexOf(tag);
        return index != ABSENT && isAt(index, value);
    }

    public boolean is(int tag, Text value) {
        int index = indexOf(tag);
        return index != ABSENT && isAt(index, value.array(), 0, value.length());
    }

    /** Whether both have a tag, with the same bytes. */
    public boolean agreesWith(Fields other, int tag) {
        int index = indexOf(tag);
        int its = other.indexOf(tag);
        return index != ABSENT
                && its != ABSENT
                && isAt(index, other.encoded.array(), other.valueStart(its), other.startOf(its + 1));
    }

    public boolean isSet(int tag) {
        return character(tag, 'N') == 'Y';
    }

    /** Whether any value holds the separator, and so could not be written as text. */
    public boolean hasSeparator() {
        byte[] bytes = encoded.array();
        for (int i = 0; i < size; i++) {
            for (int at = valueStart(i), end = startOf(i + 1); at < end; at++) {
                if (bytes[at] == SOH) {
                    return true;
                }
            }
        }
        return false;
    }

    public int size() {
        return size;
    }

    public int tagAt(int index) {
        return (short) shortAt(starts[index]);
    }

    public int lengthAt(int index) {
        return shortAt(starts[index] + Short.BYTES);
    }

    public char charAt(int index, int position) {
        return encoded.charAt(valueStart(index) + position);
    }

    public boolean isAt(int index, String value) {
        return lengthAt(index) == value.length() && encoded.holdsAt(valueStart(index), value);
    }

    public String valueAt(int index) {
        return encoded.subSequence(valueStart(index), startOf(index + 1));
    }

    public Text appendValue(int index, Text to) {
        return to.append(encoded.array(), valueStart(index), lengthAt(index));
    }

    /** Cuts it before each field with a tag. The first part is what comes before any, and may be empty. */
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
        to.append(encoded.array(), starts[index], HEAD_LENGTH + lengthAt(index));
    }

    /** Appends one field as on the wire. */
    public void appendField(int index, Text to) {
        appendValue(index, to.appendNumber(tagAt(index)).append('=')).append(SOH);
    }

    /** Appends them all as on the wire. */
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

    private boolean isAt(int index, byte[] value, int from, int to) {
        return Arrays.equals(encoded.array(), valueStart(index), startOf(index + 1), value, from, to);
    }

    private int startOf(int index) {
        return index == size ? encoded.length() : starts[index];
    }

    int valueStart(int index) {
        return starts[index] + HEAD_LENGTH;
    }

    private void reserve(int start) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
        }
        starts[size] = start;
    }

    private void index(int start) {
        reserve(start);
        int tag = tagAt(size++);
        filter |= 1L << tag;
        secondFilter |= 1L << (tag % 61);
    }

    private int shortAt(int at) {
        return encoded.charAt(at) | encoded.charAt(at + 1) << Byte.SIZE;
    }

    private void putShort(int at, int value) {
        encoded.array()[at] = (byte) value;
        encoded.array()[at + 1] = (byte) (value >>> Byte.SIZE);
    }

    private static int indexOf(CharSequence text, char wanted, int from, int to) {
        int at = from;
        while (text.charAt(Objects.checkIndex(at, to)) != wanted) {
            at++;
        }
        return at;
    }
}
