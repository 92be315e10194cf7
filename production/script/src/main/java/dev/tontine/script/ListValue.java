package dev.tontine.script;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import dev.tontine.input.Words;
import dev.tontine.schema.GroupSizeEncodingDecoder;
import java.util.List;
import java.util.regex.Pattern;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * A repeating group, as entries with commas between them.
 *
 * @param offset where the group's header is, which is the end of the message's fixed fields
 * @param syntax an entry as the manual writes it, such as {@code SIDE:RATIO:SYMBOL}
 */
record ListValue(int offset, int entrySize, String syntax, char separator, List<Value> parts) implements Value {
    static final int HEADER_SIZE = GroupSizeEncodingDecoder.ENCODED_LENGTH;

    private static final int COUNT_OFFSET = GroupSizeEncodingDecoder.numInGroupEncodingOffset();

    /** A comma between two digits belongs to a number. */
    private static final Pattern BETWEEN_ENTRIES = Pattern.compile(";|(?<!\\d),|,(?!\\d)");

    @Override
    public void parse(String text, MutableDirectBuffer message, int base, Numbers numbers) {
        String[] entries = text.isEmpty() ? new String[0] : BETWEEN_ENTRIES.split(text, -1);
        if (entryOffset(entries.length) > Script.MAX_COMMAND_BYTES) {
            throw new InputException(entries.length + " entries are more than fit in the limit of "
                    + Script.MAX_COMMAND_BYTES + " bytes a command");
        }
        setCount(message, base, entries.length);
        for (int i = 0; i < entries.length; i++) {
            parseEntry(entries[i], message, base + entryOffset(i), numbers);
        }
    }

    private void parseEntry(String entry, MutableDirectBuffer message, int entryBase, Numbers numbers) {
        String[] texts = entry.split(String.valueOf(separator), -1);
        if (texts.length != parts.size()) {
            throw new InputException(InputException.quote(entry) + " is not " + syntax);
        }
        for (int i = 0; i < texts.length; i++) {
            Value part = parts.get(i);
            String text = Words.trim(texts[i]);
            part.clear(message, entryBase);
            if (!text.isEmpty() || !part.isAbsent(message, entryBase)) {
                part.parse(text, message, entryBase, numbers);
            }
        }
    }

    @Override
    public void print(DirectBuffer message, int base, TextBuffer out) {
        for (int entry = 0; entry < count(message, base); entry++) {
            int entryBase = base + entryOffset(entry);
            for (int i = 0; i < parts.size(); i++) {
                if (i > 0 || entry > 0) {
                    out.append(i > 0 ? separator : ',');
                }
                if (!parts.get(i).isAbsent(message, entryBase)) {
                    parts.get(i).print(message, entryBase, out);
                }
            }
        }
    }

    @Override
    public void clear(MutableDirectBuffer message, int base) {
        setCount(message, base, 0);
    }

    @Override
    public boolean isAbsent(DirectBuffer message, int base) {
        return count(message, base) == 0;
    }

    @Override
    public Form form() {
        return Form.FREE_TEXT;
    }

    /** The offset of an entry. The index after the last entry gives the length of the message. */
    int entryOffset(int index) {
        return offset + HEADER_SIZE + index * entrySize;
    }

    int count(DirectBuffer message, int base) {
        return Short.toUnsignedInt(message.getShort(base + offset + COUNT_OFFSET, LITTLE_ENDIAN));
    }

    void setCount(MutableDirectBuffer message, int base, int count) {
        message.putShort(base + offset, (short) entrySize, LITTLE_ENDIAN);
        message.putShort(base + offset + COUNT_OFFSET, (short) count, LITTLE_ENDIAN);
    }
}
