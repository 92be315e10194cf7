package dev.tontine.script;

import dev.tontine.schema.text.Prices;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.agrona.AsciiEncoding;

/** Text as UTF-8 bytes, built without allocating, since a run may print millions of events. */
final class TextBuffer {
    private static final int MAX_NUMBER_BYTES = 24;

    private byte[] bytes = new byte[128];
    private int length;

    static byte[] bytesOf(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    int length() {
        return length;
    }

    byte byteAt(int index) {
        return bytes[index];
    }

    void replace(int index, char ascii) {
        bytes[index] = (byte) ascii;
    }

    TextBuffer append(char ascii) {
        reserve(1);
        bytes[length++] = (byte) ascii;
        return this;
    }

    TextBuffer append(byte[] text) {
        reserve(text.length);
        System.arraycopy(text, 0, bytes, length, text.length);
        length += text.length;
        return this;
    }

    TextBuffer append(String text) {
        return append(bytesOf(text));
    }

    void appendNumber(long number) {
        if (number <= 0) {
            append(Long.toString(number));
            return;
        }
        reserve(MAX_NUMBER_BYTES);
        length += AsciiEncoding.digitCount(number);
        int index = length;
        for (long rest = number; rest > 0; rest /= 10) {
            bytes[--index] = (byte) ('0' + rest % 10);
        }
    }

    /** Writes what {@link Prices#format} does, with a short cut for whole cents. */
    void appendPrice(long priceMicros) {
        if (priceMicros < Prices.DOLLAR || priceMicros % Prices.CENT != 0) {
            append(Prices.format(priceMicros));
            return;
        }
        long cents = priceMicros % Prices.DOLLAR / Prices.CENT;
        appendNumber(priceMicros / Prices.DOLLAR);
        append('.').append((char) ('0' + cents / 10)).append((char) ('0' + cents % 10));
    }

    /** Removes the text from an index on, and returns it. */
    String cut(int start) {
        String text = new String(bytes, start, length - start, StandardCharsets.UTF_8);
        length = start;
        return text;
    }

    void drainTo(OutputStream out) throws IOException {
        int count = length;
        length = 0;
        out.write(bytes, 0, count);
    }

    private void reserve(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (length + more));
        }
    }
}
