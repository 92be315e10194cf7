package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * An {@code expect} line.
 *
 * @param values each key that it names, with the text that the event would print for it
 */
record Expectation(long line, EventType type, Map<String, String> values) {
    /** Parses a line. Each value is encoded and printed again, so that {@code 22} and {@code 22.00} agree. */
    static Expectation parse(Statement statement, Numbers numbers) {
        String event = statement.pairs().remove(Statement.EVENT);
        if (event == null) {
            throw new InputException("expect needs the name of an event, such as trade");
        }
        EventType type = EventType.expected(event);
        MutableDirectBuffer scratch = new ExpandableArrayBuffer(256);
        Map<String, String> values = new LinkedHashMap<>();
        statement.pairs().forEach((key, text) -> {
            Value value = type.key(key).value();
            Value.parseKey(key, value, text, scratch, numbers);
            values.put(key, value.text(scratch, 0));
        });
        return new Expectation(statement.line(), type, values);
    }

    /** Reads back what {@link #text} wrote. */
    static Expectation of(long line, String text) {
        Statement statement = Objects.requireNonNull(Tokenizer.parse(line, text));
        EventType type = EventType.expected(statement.verb());
        return new Expectation(line, type, statement.pairs());
    }

    String text() {
        return Tokenizer.join(type.name(), values);
    }

    boolean matches(DirectBuffer event, int offset) {
        return type.equals(EventType.at(event, offset))
                && values.entrySet().stream()
                        .allMatch(pair -> agree(
                                pair.getValue(), type.key(pair.getKey()).value().text(event, offset)));
    }

    /** The engine names a quote's sides in lower case, even for a script that is all in capitals. */
    private static boolean agree(String expected, String actual) {
        int dot = actual.length() - ".bid".length();
        return expected.equals(actual)
                || (actual.matches(".*\\.(bid|ask|ccs)")
                        && expected.equals(
                                actual.substring(0, dot) + actual.substring(dot).toUpperCase(Locale.ROOT)));
    }
}
