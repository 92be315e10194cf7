package dev.tontine.script;

import java.util.List;

/**
 * A command whose checked events were not those that the script expects.
 *
 * @param line the command's line
 * @param differenceLine the line of the first expectation that failed, or the command's if there was an event too many
 * @param firstDifference the index at which the two lists first differ
 */
public record Mismatch(
        String source,
        long line,
        String command,
        List<String> expected,
        List<String> actual,
        int firstDifference,
        long differenceLine) {
    private static final int ROWS_AROUND = 10;
    private static final String NOTHING = "(nothing)";

    /** The command, then expected beside actual around the first difference. */
    @Override
    public String toString() {
        int from = Math.max(0, firstDifference - ROWS_AROUND);
        int to = Math.min(Math.max(expected.size(), actual.size()), firstDifference + ROWS_AROUND);
        int width = NOTHING.length();
        for (int i = from; i < to; i++) {
            width = Math.max(width, cell(expected, i).length());
        }
        String row = "\n  %s %-" + width + "s | %s";
        StringBuilder text = new StringBuilder(source + ", line " + differenceLine + ": expectation failed");
        text.append("\n  line ")
                .append(line)
                .append(": ")
                .append(command.strip().replaceAll("\\p{Cc}", " "));
        text.append(row.formatted(" ", "expected", "actual"));
        for (int i = from; i < to; i++) {
            text.append(row.formatted(i == firstDifference ? ">" : " ", cell(expected, i), cell(actual, i)));
        }
        return text.toString();
    }

    private static String cell(List<String> events, int index) {
        return index < events.size() ? events.get(index) : NOTHING;
    }
}
