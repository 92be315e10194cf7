package dev.tontine.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.agrona.DirectBuffer;

/** Compares one command's checked events, as they arrive, with its {@code expect} lines. */
final class ExpectationCheck {
    private static final int NO_DIFFERENCE = Integer.MAX_VALUE;

    private final List<Expectation> expected = new ArrayList<>();
    private final List<String> actual = new ArrayList<>();
    private String command = "";
    private int firstDifference = NO_DIFFERENCE;

    void expect(Expectation expectation) {
        expected.add(expectation);
    }

    void setCommand(String commandText) {
        command = commandText;
    }

    void onEvent(DirectBuffer event, int offset) {
        EventType type = EventType.at(event, offset);
        if (type == null || !type.isChecked()) {
            return;
        }
        int index = actual.size();
        if (index >= expected.size() || !expected.get(index).matches(event, offset)) {
            firstDifference = Math.min(firstDifference, index);
        }
        actual.add(EventPrinter.text(event, offset));
    }

    /** The mismatch, if there is one. Call it once the command has no more events. */
    Optional<Mismatch> mismatch(String source, long line) {
        if (firstDifference == NO_DIFFERENCE && actual.size() == expected.size()) {
            return Optional.empty();
        }
        int index = Math.min(firstDifference, actual.size());
        long differenceLine = index < expected.size() ? expected.get(index).line() : line;
        List<String> texts = expected.stream().map(Expectation::text).toList();
        return Optional.of(new Mismatch(source, line, command, texts, actual, index, differenceLine));
    }
}
