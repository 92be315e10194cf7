package dev.tontine.gateway.wire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tags with their values, in order. A tag may repeat, as in a group: looking it up finds the first. */
public final class Fields {
    /** What ends each field. */
    public static final char SOH = '\u0001';

    private static final int USUAL_SIZE = 24;

    private int[] tags = new int[USUAL_SIZE];
    private String[] values = new String[USUAL_SIZE];
    private int size;

    /** Reads what {@link #text} wrote. It is not for a firm's bytes, and throws at a fault. */
    public static Fields parse(String text) {
        Fields fields = new Fields();
        for (int at = 0; at < text.length(); ) {
            int equals = text.indexOf('=', at);
            int end = text.indexOf(SOH, equals);
            fields.add(Integer.parseInt(text, at, equals, 10), text.substring(equals + 1, end));
            at = end + 1;
        }
        return fields;
    }

    /** Adds a field, unless it has no value. */
    public Fields add(int tag, @Nullable String value) {
        if (value != null && !value.isEmpty()) {
            if (size == tags.length) {
                tags = Arrays.copyOf(tags, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            tags[size] = tag;
            values[size++] = value;
        }
        return this;
    }

    public Fields add(int tag, long value) {
        return add(tag, Long.toString(value));
    }

    /** Adds {@code Y}, or nothing. */
    public Fields flag(int tag, boolean set) {
        return add(tag, set ? "Y" : null);
    }

    public Fields addAll(Fields others) {
        for (int i = 0; i < others.size; i++) {
            add(others.tags[i], others.values[i]);
        }
        return this;
    }

    /** Adds those of some tags that another has. */
    public Fields copy(Fields from, int... wanted) {
        for (int tag : wanted) {
            add(tag, from.get(tag));
        }
        return this;
    }

    public @Nullable String get(int tag) {
        for (int i = 0; i < size; i++) {
            if (tags[i] == tag) {
                return values[i];
            }
        }
        return null;
    }

    public String get(int tag, String ifAbsent) {
        String value = get(tag);
        return value == null ? ifAbsent : value;
    }

    /**
     * A value that must be there.
     *
     * @throws Malformed if it is not
     */
    public String require(int tag) {
        String value = get(tag);
        if (value == null) {
            throw Malformed.missing(tag);
        }
        return value;
    }

    /** A value that is known to be a whole number, or 0 if it is absent. */
    public long number(int tag) {
        return Long.parseLong(get(tag, "0"));
    }

    public boolean has(int tag) {
        return get(tag) != null;
    }

    public boolean is(int tag, String value) {
        return value.equals(get(tag));
    }

    public boolean isSet(int tag) {
        return is(tag, "Y");
    }

    public int size() {
        return size;
    }

    public int tagAt(int index) {
        return tags[index];
    }

    public String valueAt(int index) {
        return values[index];
    }

    /** Cuts it before each field with a tag. The first part is what comes before any, and may be empty. */
    public List<Fields> split(int tag) {
        List<Fields> parts = new ArrayList<>(List.of(new Fields()));
        for (int i = 0; i < size; i++) {
            if (tags[i] == tag) {
                parts.add(new Fields());
            }
            parts.get(parts.size() - 1).add(tags[i], values[i]);
        }
        return parts;
    }

    public StringBuilder appendTo(StringBuilder text) {
        for (int i = 0; i < size; i++) {
            text.append(tags[i]).append('=').append(values[i]).append(SOH);
        }
        return text;
    }

    /** As on the wire. */
    public String text() {
        return appendTo(new StringBuilder(8 * size)).toString();
    }

    @Override
    public String toString() {
        return text().replace(SOH, '|');
    }
}
