package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** A key's field in a message, with its parser and printer. Offsets count from {@code base}. */
interface Value {
    /** What the text is, which decides how each output format quotes it. */
    enum Form {
        /** Digits. */
        NUMBER,
        /** One of our own words, a price or a time. */
        WORD,
        /** Text that a user chose, which may hold anything. */
        FREE_TEXT
    }

    /** Parses a text into the field, or throws an {@link InputException}. */
    void parse(String text, MutableDirectBuffer message, int base, Numbers numbers);

    /** Prints the field's value, unquoted. */
    void print(DirectBuffer message, int base, TextBuffer out);

    /** Sets the field to the value that it has when its key is left out. */
    void clear(MutableDirectBuffer message, int base);

    /** Whether the message holds no value here. */
    boolean isAbsent(DirectBuffer message, int base);

    default Form form() {
        return Form.WORD;
    }

    /** Parses a key's text into a message that starts its buffer, naming the key in any error. */
    static void parseKey(String key, Value value, String text, MutableDirectBuffer message, Numbers numbers) {
        try {
            value.parse(text, message, 0, numbers);
        } catch (InputException e) {
            throw new InputException(key + ": " + e.getMessage());
        }
    }

    default String text(DirectBuffer message, int base) {
        TextBuffer out = new TextBuffer();
        print(message, base, out);
        return out.cut(0);
    }
}
