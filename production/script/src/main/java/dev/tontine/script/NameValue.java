package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import java.nio.charset.StandardCharsets;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * A symbol, firm, venue or order id.
 *
 * @param cutToFit whether a longer text is cut. An order id's field is wider than any valid id, so the engine still
 *     rejects what is left.
 */
record NameValue(int offset, int size, boolean cutToFit) implements Value {
    @Override
    public void parse(String text, MutableDirectBuffer message, int base, Numbers numbers) {
        byte[] bytes = TextBuffer.bytesOf(text);
        if (bytes.length > size && !cutToFit) {
            throw new InputException(
                    InputException.quote(text) + " is longer than the limit of " + size + " ASCII characters");
        }
        clear(message, base);
        message.putBytes(base + offset, bytes, 0, Math.min(size, bytes.length));
    }

    @Override
    public void print(DirectBuffer message, int base, TextBuffer out) {
        int start = base + offset;
        int textStart = out.length();
        for (int i = 0; i < size; i++) {
            byte next = message.getByte(start + i);
            if (next == 0) {
                return;
            }
            if (next < ' ' || next > '~') {
                out.cut(textStart);
                out.append(readable(message, start));
                return;
            }
            out.append((char) next);
        }
    }

    /** Decodes a name that is not printable ASCII, which occurs because a reject echoes whatever bytes were sent. */
    private String readable(DirectBuffer message, int start) {
        byte[] bytes = new byte[size];
        message.getBytes(start, bytes);
        return new String(bytes, StandardCharsets.UTF_8)
                .replaceFirst("(?s)\\x00.*", "")
                .replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }

    @Override
    public void clear(MutableDirectBuffer message, int base) {
        for (int i = 0; i < size; i += Long.BYTES) {
            message.putLong(base + offset + i, 0);
        }
    }

    @Override
    public boolean isAbsent(DirectBuffer message, int base) {
        return message.getByte(base + offset) == 0;
    }

    @Override
    public Form form() {
        return Form.FREE_TEXT;
    }
}
