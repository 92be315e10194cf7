package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import dev.tontine.input.Words;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Writes the lines of a script, so that a log's commands can be read, and run again. No line relies on a default. */
public final class ScriptLines {
    /** Stops the runner from declaring firms, for a script that has its own {@code firm} lines. */
    public static final String NO_AUTO_DECLARE = "auto-declare state=off";

    private ScriptLines() {}

    /** The line that says who sends the commands after it. */
    public static String as(Sender sender) {
        Map<String, String> pairs = new LinkedHashMap<>();
        pairs.put("role", Words.of(sender.role()));
        if (!sender.firm().isEmpty()) {
            pairs.put("firm", sender.firm().toString());
        }
        pairs.put("login", Integer.toString(sender.login()));
        return Tokenizer.join("as", pairs);
    }

    /** A value as it is written after {@code key=}: in quotes, if it needs them. */
    public static String value(String text) {
        return Tokenizer.quoteIfNeeded(text);
    }

    /** The {@code expect} line for an event, if it is of a kind that expectations list. */
    public static Optional<String> expectation(DirectBuffer event, int offset) {
        EventType type = EventType.at(event, offset);
        return type != null && type.isChecked()
                ? Optional.of(Statement.EXPECT + " " + EventPrinter.text(event, offset))
                : Optional.empty();
    }

    /** The line that sets the clock. */
    public static String clock(long timeNs) {
        return "clock time=" + Instant.EPOCH.plusNanos(timeNs);
    }

    /**
     * The line that sends a command, however malformed. It is a verb with its keys if that compiles back to the same
     * fields, and {@code raw} if not. Bytes beyond twice the longest command are left off, since the engine rejects the
     * message all the same.
     */
    public static String command(DirectBuffer buffer, int offset, int length) {
        byte[] bytes = new byte[Math.min(length, Directives.MAX_RAW_BYTES)];
        buffer.getBytes(offset, bytes);
        if (length >= Framing.HEADER_LENGTH) {
            ExpandableArrayBuffer newest = new ExpandableArrayBuffer();
            newest.putBytes(0, bytes);
            int newestLength = Versions.widen(newest, 0, bytes.length);
            for (Verb verb : Verbs.forTemplate(Framing.templateId(buffer, offset))) {
                UnsafeBuffer command = new UnsafeBuffer(Arrays.copyOf(newest.byteArray(), newestLength));
                if (!verb.fits(command)) {
                    continue;
                }
                verb.clearPadding(command);
                Map<String, String> pairs = verb.decode(command);
                int sentLength = Versions.narrow(command, 0, newestLength);
                if (readsBack(verb, pairs, Arrays.copyOf(command.byteArray(), sentLength))) {
                    return Tokenizer.join(verb.name(), pairs);
                }
            }
        }
        return Tokenizer.join("raw", Map.of("hex", HexFormat.of().formatHex(bytes)));
    }

    private static boolean readsBack(Verb verb, Map<String, String> pairs, byte[] command) {
        ExpandableArrayBuffer again = new ExpandableArrayBuffer(command.length);
        try {
            Numbers numbers = new Numbers("", false);
            int length = verb.encode(pairs, again, numbers);
            numbers.finish();
            return Arrays.equals(command, 0, command.length, again.byteArray(), 0, length);
        } catch (InputException e) {
            return false;
        }
    }
}
