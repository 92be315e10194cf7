package dev.tontine.script;

import dev.tontine.script.Value.Form;

/** The forms in which events are printed. */
public enum EventFormat {
    /** A name and {@code key=value} pairs, as an {@code expect} line has them. */
    TEXT,
    /** One JSON object on each line. */
    JSON,
    /** A header, then a row for each event. Cells that a spreadsheet would run as formulas are escaped. */
    CSV;

    /** The text that precedes a key's value. */
    byte[] before(String key, Form form) {
        return TextBuffer.bytesOf(
                switch (this) {
                    case TEXT -> " " + key + "=";
                    case JSON -> ",\"" + key + (form == Form.NUMBER ? "\":" : "\":\"");
                    case CSV -> ",";
                });
    }

    /** Escapes and closes the value that was just appended from {@code start} on. */
    void after(TextBuffer out, int start, Form form) {
        if (form == Form.FREE_TEXT && !isPlain(out, start)) {
            out.append(escape(out.cut(start)));
        }
        if (this == JSON && form != Form.NUMBER) {
            out.append('"');
        }
    }

    private static boolean isPlain(TextBuffer out, int start) {
        for (int i = start; i < out.length(); i++) {
            byte c = out.byteAt(i);
            boolean alphanumeric = (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
            if (!alphanumeric && (i == start || (c != '.' && c != '-' && c != '_'))) {
                return false;
            }
        }
        return true;
    }

    private String escape(String text) {
        String printable = text.replaceAll("\\p{Cc}", "?");
        return switch (this) {
            case TEXT -> Tokenizer.quoteIfNeeded(printable);
            case JSON -> printable.replace("\\", "\\\\").replace("\"", "\\\"");
            case CSV ->
                '"' + (printable.matches("(?s)\\h*[-=+@].*") ? "'" : "") + printable.replace("\"", "\"\"") + '"';
        };
    }
}
