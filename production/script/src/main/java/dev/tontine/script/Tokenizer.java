package dev.tontine.script;

import static dev.tontine.input.InputException.quote;

import dev.tontine.input.InputException;
import dev.tontine.input.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses one line of a script: a verb, then {@code key=value} pairs. */
final class Tokenizer {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("^$|[^!-~]|[#\"=]|^[,;]|[,;]$");
    private static final char COMMENT = '#';

    private final String line;
    private int position;

    /** Whether semicolons separate the pairs, as in a line that a spreadsheet saved. One after the verb shows it. */
    private boolean semicolons;

    private Tokenizer(String line) {
        this.line = line;
    }

    /** The statement on a line, or null if there is none. */
    static @Nullable Statement parse(long lineNumber, String line) {
        return new Tokenizer(line).statement(lineNumber);
    }

    /** A value, in quotes if the tokenizer would misread it without. */
    static String quoteIfNeeded(String value) {
        return NEEDS_QUOTES.matcher(value).find()
                ? '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"'
                : value;
    }

    /** The script line for a verb and its pairs. */
    static String join(String verb, Map<String, String> pairs) {
        StringBuilder text = new StringBuilder(verb);
        pairs.forEach((key, value) -> text.append(' ').append(key).append('=').append(quoteIfNeeded(value)));
        return text.toString();
    }

    private @Nullable Statement statement(long lineNumber) {
        if (!skipToWord()) {
            return null;
        }
        String verb = Words.normal(word());
        semicolons = isAt(';');
        if (isAt('=')) {
            throw new InputException("the line must start with a command, such as order, before its keys");
        }
        Map<String, String> pairs = new LinkedHashMap<>();
        while (skipToWord()) {
            String word = word();
            skipSpaces();
            if (isAt('=')) {
                position++;
                put(pairs, Words.normal(word), value(word));
            } else if (verb.equals(Statement.EXPECT) && pairs.isEmpty()) {
                pairs.put(Statement.EVENT, word);
            } else {
                throw Verbs.WORDS.contains(verb) ? notAPair(word) : Words.unknown("command", verb, Verbs.WORDS);
            }
        }
        return new Statement(lineNumber, line, verb, pairs);
    }

    private static InputException notAPair(String word) {
        return new InputException(quote(word) + " is not key=value; give it a value, as in locate=yes,"
                + " or put a value with spaces in double quotes");
    }

    private static void put(Map<String, String> pairs, String key, String value) {
        if (pairs.put(key, value) != null) {
            throw new InputException("the key " + quote(key) + " is given twice");
        }
    }

    private boolean skipToWord() {
        while (position < line.length() && isFiller(line.charAt(position))) {
            position++;
        }
        return position < line.length() && !isAt(COMMENT);
    }

    private void skipSpaces() {
        while (position < line.length() && Words.isSpace(line.charAt(position))) {
            position++;
        }
    }

    private static boolean isFiller(char c) {
        return Words.isSpace(c) || c == ',' || c == ';';
    }

    private boolean isAt(char c) {
        return position < line.length() && line.charAt(position) == c;
    }

    private String word() {
        int start = position;
        for (; position < line.length(); position++) {
            char c = line.charAt(position);
            if (isFiller(c) || c == '=' || c == COMMENT) {
                break;
            }
        }
        return line.substring(start, position);
    }

    private String value(String key) {
        int afterEquals = position;
        skipSpaces();
        if (isAt('"') || isAt('“')) {
            return quoted(isAt('"') ? '"' : '”');
        }
        int start = position;
        for (; position < line.length(); position++) {
            char c = line.charAt(position);
            if (Words.isSpace(c) || c == COMMENT || (semicolons && c == ';')) {
                break;
            }
        }
        int end = position;
        while (end > start && isFiller(line.charAt(end - 1))) {
            end--;
        }
        String value = line.substring(start, end);
        if (value.isEmpty() || (start > afterEquals && value.contains("="))) {
            throw new InputException("the key " + quote(key) + " has no value; give it one, or leave it out");
        }
        return value;
    }

    private String quoted(char closing) {
        StringBuilder value = new StringBuilder();
        for (position++; !isAt(closing); position++) {
            if (isAt('\\')) {
                position++;
            }
            if (position >= line.length()) {
                throw new InputException("a quote is not closed");
            }
            value.append(line.charAt(position));
        }
        position++;
        return value.toString();
    }
}
