package dev.tontine.script;

import dev.tontine.input.Numbers;
import dev.tontine.input.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** A one-byte enum field, written as a word. */
final class WordValue implements Value {
    private static final int ABSENT = 255;
    private static final String ABSENT_WORD = "unchanged";
    private static final List<List<String>> FLAG_SPELLINGS =
            List.of(List.of("no", "off", "false", "n", "0"), List.of("yes", "on", "true", "y", "1"));

    private final int offset;
    private final boolean optional;
    private final List<String> choices;
    private final Map<String, Integer> codes = new HashMap<>();
    private final byte[][] texts = new byte[ABSENT + 1][];

    WordValue(int offset, boolean optional, Map<Integer, String> words) {
        this.offset = offset;
        this.optional = optional;
        this.choices = List.copyOf(words.values());
        words.forEach(this::define);
        if (optional) {
            define(ABSENT, ABSENT_WORD);
        }
        if (choices.size() == 2 && FLAG_SPELLINGS.get(1).contains(choices.get(1))) {
            FLAG_SPELLINGS.get(0).forEach(word -> codes.put(word, 0));
            FLAG_SPELLINGS.get(1).forEach(word -> codes.put(word, 1));
        }
    }

    private void define(int code, String word) {
        codes.put(Words.normal(word), code);
        texts[code] = TextBuffer.bytesOf(word);
    }

    List<String> choices() {
        return choices;
    }

    int codeOf(String text) {
        Integer code = codes.get(Words.normal(text));
        if (code == null) {
            throw Words.unknown("value", text, choices);
        }
        return code;
    }

    int code(DirectBuffer message, int base) {
        return Byte.toUnsignedInt(message.getByte(base + offset));
    }

    /** A code from a later schema prints as its number. */
    void print(int code, TextBuffer out) {
        if (texts[code] == null) {
            out.appendNumber(code);
        } else {
            out.append(texts[code]);
        }
    }

    @Override
    public void parse(String text, MutableDirectBuffer message, int base, Numbers numbers) {
        message.putByte(base + offset, (byte) codeOf(text));
    }

    @Override
    public void print(DirectBuffer message, int base, TextBuffer out) {
        print(code(message, base), out);
    }

    @Override
    public void clear(MutableDirectBuffer message, int base) {
        message.putByte(base + offset, (byte) (optional ? ABSENT : 0));
    }

    @Override
    public boolean isAbsent(DirectBuffer message, int base) {
        return optional && code(message, base) == ABSENT;
    }
}
