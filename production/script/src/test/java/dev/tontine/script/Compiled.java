package dev.tontine.script;

import dev.tontine.input.TextFile;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** What a file compiles to, as the lines that spell its commands in full. */
final class Compiled {
    private Compiled() {}

    static List<String> lines(String text) {
        return lines(text.getBytes(StandardCharsets.UTF_8));
    }

    static List<String> lines(byte[] file) {
        List<String> lines = new ArrayList<>();
        try (Script script = Script.read(TextFile.of("orders", new ByteArrayInputStream(file)))) {
            script.forEachCommand((command, offset, length) -> lines.add(ScriptLines.command(command, offset, length)));
        }
        return lines;
    }

    /** The last command of a script that first lists XYZ. */
    static String last(String text) {
        List<String> lines = lines("instrument symbol=XYZ\n" + text);
        return lines.get(lines.size() - 1);
    }
}
