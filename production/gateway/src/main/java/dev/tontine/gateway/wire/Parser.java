package dev.tontine.gateway.wire;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and checks a firm's message in one pass, allocating nothing. In an application message or a Logon, only the
 * tags that the gateway uses are checked. Any other may have any value, and may repeat, as in a group of the firm's own.
 */
public final class Parser {
    private static final int TRAILER_LENGTH = "10=000|".length();
    private static final int MAX_TAG_DIGITS = 9;
    private static final int MAX_DEPTH = 8;
    private static final int MAX_PARENT_ID_LENGTH = 64;
    private static final int SIGNATURE = 89;
    private static final int SIGNATURE_LENGTH = 93;
    private static final int NO_TAG = Malformed.NO_TAG;
    private static final Layout NO_LAYOUT = new Layout(0, new int[0], new int[0], Map.of(), false);

    private final Inbound message = new Inbound();
    private final Level[] levels = Stream.generate(Level::new).limit(MAX_DEPTH).toArray(Level[]::new);
    private Dictionary dictionary = Dictionary.of(FixVersion.FIX_4_4);
    private byte[] bytes = {};
    private int depth;
    private boolean strict;

    // The current field.
    private int tag;
    private int valueStart;
    private int valueEnd;

    /** The body, or a group that is being read. */
    private final class Level {
        Layout layout = NO_LAYOUT;

        /** Where this level's fields go. A group that the gateway does not read shares its parent's. */
        Fields fields = message.body();

        int countTag;
        int declared;
        int entries;
        int place;
    }

    /** Parses what the {@link Framer} found, or returns null if it is garbled. The result is valid until the next call. */
    public @Nullable Inbound parse(FixVersion version, Text frame) {
        dictionary = Dictionary.of(version);
        bytes = frame.array();
        int end = frame.length() - TRAILER_LENGTH;
        valueEnd = -1;
        tag = NO_TAG;
        if (!nextField(end)) {
            return null;
        }
        int beginStringEnd = valueEnd;
        boolean hasBodyLength = nextField(end);
        if (!hasBodyLength || !nextField(end) || tag != Tag.MSG_TYPE || valueEnd == valueStart) {
            return null;
        }
        begin(MsgType.of(bytes, valueStart, valueEnd), frame.length());
        message.header().add(Tag.BEGIN_STRING, bytes, "8=".length(), beginStringEnd - "8=".length());
        store(message.header(), true, false);
        for (boolean inBody = false; valueEnd + 1 < end; ) {
            if (!nextField(end)) {
                return null;
            }
            inBody = take(inBody);
        }
        finish();
        return message;
    }

    private void begin(String type, int length) {
        message.start(type, length);
        Layout layout = dictionary.layoutOf(type);
        if (layout == null) {
            message.onFault(Malformed.BAD_TYPE, Tag.MSG_TYPE);
        }
        depth = 0;
        levels[0].layout = layout == null ? NO_LAYOUT : layout;
        strict = MsgType.isSessionLevel(type) && !type.equals(MsgType.LOGON);
    }

    /** Stores the current field, and returns whether the body has begun. */
    private boolean take(boolean inBody) {
        if (dictionary.isInHeader(tag)) {
            if (inBody) {
                message.onFault(Malformed.OUT_OF_ORDER, tag);
            }
            store(message.header(), Tag.isUsed(tag), false);
            return inBody;
        } else if (tag <= 0 || (strict && !dictionary.isKnown(tag))) {
            message.onFault(Malformed.BAD_TAG, tag);
        } else if (strict && !levels[0].layout.has(tag) && !dictionary.isInTrailer(tag)) {
            message.onFault(Malformed.TAG_NOT_OF_TYPE, tag);
        } else if (tag <= Fields.MAX_TAG) {
            takeInBody();
        }
        return true;
    }

    private void takeInBody() {
        // A tag that no open level defines stays at the current level: it may be the firm's own addition to a group.
        int owner = depth;
        while (owner >= 0 && !levels[owner].layout.has(tag)) {
            owner--;
        }
        while (owner >= 0 && depth > owner) {
            endGroup();
        }
        Level level = levels[depth];
        if (depth > 0 && owner == depth) {
            takeInGroup(level);
        }
        Layout group = owner < 0 ? null : level.layout.groupAt(tag);
        boolean mayRepeat = depth > 0 && !level.layout.isRead;
        store(level.fields, strict || group != null || (Tag.isUsed(tag) && !mayRepeat), mayRepeat);
        if (group != null) {
            Level inner = levels[++depth];
            inner.layout = group;
            inner.fields = level.fields;
            inner.countTag = tag;
            inner.declared = number(valueStart, valueEnd);
            inner.entries = 0;
        }
    }

    private void takeInGroup(Level group) {
        int place = group.layout.placeOf(tag);
        if (tag == group.layout.delimiter) {
            endEntry(group);
            group.entries++;
            group.fields = group.layout.isRead ? message.addEntry(group.countTag) : group.fields;
        } else if (group.entries == 0 || place < group.place) {
            message.onFault(Malformed.GROUP_OUT_OF_ORDER, tag);
        }
        group.place = place;
    }

    private void endEntry(Level group) {
        if (group.entries > 0 && group.layout.isRead) {
            requireAll(group.layout, group.fields);
            if (depth > 1) {
                Fields parent = levels[depth - 1].fields;
                int index = parent.indexOf(levels[depth - 1].layout.delimiter);
                // Copying a long value into each of many entries would take quadratic memory.
                if (index != Fields.ABSENT && parent.lengthAt(index) > MAX_PARENT_ID_LENGTH) {
                    message.onFault(Malformed.BAD_VALUE, parent.tagAt(index));
                } else {
                    group.fields.add(levels[depth - 1].layout.delimiter, parent, index);
                }
            }
        }
    }

    private void endGroup() {
        Level group = levels[depth];
        endEntry(group);
        if (group.entries != group.declared) {
            message.onFault(Malformed.BAD_GROUP_COUNT, group.countTag);
        }
        depth--;
    }

    private void finish() {
        while (depth > 0) {
            endGroup();
        }
        for (int required : dictionary.header.required) {
            if (required != Tag.BODY_LENGTH && !message.header().has(required)) {
                message.onFault(Malformed.TAG_MISSING, required);
            }
        }
        requireAll(levels[0].layout, message.body());
    }

    private void requireAll(Layout layout, Fields fields) {
        for (int required : layout.required) {
            if (!fields.has(required)) {
                message.onFault(Malformed.TAG_MISSING, required);
            }
        }
    }

    private void store(Fields fields, boolean checked, boolean mayRepeat) {
        if (valueEnd == valueStart) {
            message.onFault(Malformed.NO_VALUE, tag);
        } else if (checked && !mayRepeat && fields.has(tag)) {
            message.onFault(Malformed.REPEATED, tag);
        } else {
            fields.add(tag, bytes, valueStart, valueEnd - valueStart);
            int reason = checked ? dictionary.faultIn(fields, fields.size() - 1) : Malformed.NO_FAULT;
            if (reason != Malformed.NO_FAULT) {
                message.onFault(reason, tag);
            }
        }
    }

    /** Moves to the next field, and returns whether there is one with a numeric tag. */
    private boolean nextField(int end) {
        int tagBefore = tag;
        int startBefore = valueStart;
        int start = valueEnd + 1;
        int equals = indexOf('=', start, end);
        if (equals == end) {
            return false;
        }
        boolean negative = bytes[start] == '-';
        int number = number(negative ? start + 1 : start, equals);
        tag = negative ? -number : number;
        valueStart = equals + 1;
        valueEnd = indexOf(Fields.SOH, valueStart, end);
        if (tagBefore == (tag == SIGNATURE ? SIGNATURE_LENGTH : tag - 1) && dictionary.isRawData(tag)) {
            takeRawData(tagBefore, number(startBefore, start - 1), end);
        }
        return number >= 0;
    }

    /** A separator within raw data becomes a space, so that the value is safe wherever it is written again. */
    private void takeRawData(int lengthTag, int length, int end) {
        if (length < 0 || length >= end - valueStart || bytes[valueStart + length] != Fields.SOH) {
            message.onFault(Malformed.BAD_VALUE, lengthTag);
            return;
        }
        for (; valueEnd < valueStart + length; valueEnd = indexOf(Fields.SOH, valueEnd, end)) {
            bytes[valueEnd] = ' ';
        }
    }

    private int indexOf(char wanted, int from, int end) {
        return Words.indexOf(bytes, wanted, from, end);
    }

    /** Parses up to nine digits, or returns -1. */
    private int number(int from, int to) {
        int number = to > from && to - from <= MAX_TAG_DIGITS ? 0 : -1;
        for (int at = from; at < to && number >= 0; at++) {
            int digit = bytes[at] - '0';
            number = digit >= 0 && digit <= 9 ? 10 * number + digit : -1;
        }
        return number;
    }
}
