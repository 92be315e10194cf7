package dev.tontine.script;

import dev.tontine.input.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.agrona.DirectBuffer;

/** The kinds of event to print, chosen by their printed names. */
public final class EventSelection {
    /** Every event, even of a kind that only a later release knows. */
    public static final EventSelection ALL = new EventSelection(Map.of());

    private final Map<EventType, Set<String>> names;

    private EventSelection(Map<EventType, Set<String>> names) {
        this.names = names;
    }

    /**
     * Selects the events with these names.
     *
     * @throws InputException if a name is not an event's
     */
    public static EventSelection of(List<String> words) {
        Map<EventType, Set<String>> names = new HashMap<>();
        for (String word : words) {
            EventType type = EventType.ALL.stream()
                    .filter(each -> each.printedNames().contains(Words.normal(word)))
                    .findAny()
                    .orElseThrow(() -> Words.unknown(
                            "event",
                            word,
                            EventType.ALL.stream()
                                    .flatMap(each -> each.printedNames().stream())
                                    .toList()));
            names.computeIfAbsent(type, absent -> new HashSet<>()).add(Words.normal(word));
        }
        return new EventSelection(names);
    }

    boolean has(EventType type) {
        return this == ALL || names.containsKey(type);
    }

    boolean matches(DirectBuffer event, int offset) {
        EventType type = this == ALL ? null : EventType.at(event, offset);
        return type == null
                ? this == ALL
                : names.getOrDefault(type, Set.of()).contains(type.printedName(event, offset));
    }
}
