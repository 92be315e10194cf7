package dev.tontine.local;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Edits the text of a config file, and keeps the other lines as they were written. */
public final class ConfigText {
    private ConfigText() {}

    public static String with(String text, Map<String, String> settings) {
        String edited = text.endsWith("\n") ? text : text + "\n";
        for (Map.Entry<String, String> entry : new TreeMap<>(settings).entrySet()) {
            Matcher line = Pattern.compile("(?im)^[ \\t]*" + Pattern.quote(entry.getKey()) + "\\s*[=:].*$")
                    .matcher(edited);
            String setting = entry.getKey() + " = " + entry.getValue();
            edited = line.find() ? line.replaceFirst(Matcher.quoteReplacement(setting)) : edited + setting + "\n";
        }
        return edited;
    }
}
