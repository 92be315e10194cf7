package dev.tontine.script;

import dev.tontine.input.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.agrona.DirectBuffer;

/** Some kinds of event, by the names that they print under. */
public final class EventChoice {
    /** Every event, even one of a later release. */
    public static final EventChoice ALL = new EventChoice(Map.of());

    private final Map<EventType, Set<String>> names;

    private EventChoice(Map<EventType, Set<String>> names) {
        this.names = names;
    }

    /**
     * Reads some names.
     *
     * @throws InputException if one is no event's
     */
    public static EventChoice of(List<String> words) {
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
        return new EventChoice(names);
    }

    boolean has(EventType type) {
        return this == ALL || names.containsKey(type);
    }

    boolean picks(DirectBuffer event, int offset) {
        EventType type = this == ALL ? null : EventType.at(event, offset);
        return type == null
                ? this == ALL
                : names.getOrDefault(type, Set.of()).contains(type.printedName(event, offset));
    }
}
