package dev.tontine.script;

import java.util.Map;

/**
 * A parsed line of a script, or row of a CSV file.
 *
 * @param text the line as a failed expectation shows it
 * @param pairs the normalised keys, with their values. An {@code expect} has its event under
 *     {@link #EVENT}.
 */
record Statement(long line, String text, String verb, Map<String, String> pairs) {
    static final String EXPECT = "expect";
    static final String EVENT = "event";
}
