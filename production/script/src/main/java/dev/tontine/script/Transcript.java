package dev.tontine.script;

import java.util.ArrayList;
import java.util.List;

/**
 * The results of a small script, as text for a test to assert on.
 *
 * @param events every event
 * @param checked the events of the kinds that {@code expect} lines list
 * @param mismatches the expectations that failed
 */
public record Transcript(List<String> events, List<String> checked, List<Mismatch> mismatches) {
    /** Runs a script's text. */
    public static Transcript of(String text, Target target) {
        try (Script script = Script.of(text)) {
            return of(script, target);
        }
    }

    /** Runs a script. */
    public static Transcript of(Script script, Target target) {
        Transcript transcript = new Transcript(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Runner.EventListener listener = (line, event, offset, length) -> {
            String text = EventPrinter.text(event, offset);
            EventType type = EventType.at(event, offset);
            transcript.events.add(text);
            if (type != null && type.isChecked()) {
                transcript.checked.add(text);
            }
        };
        Runner.run(script, target, listener, transcript.mismatches::add);
        return transcript;
    }
}
