package dev.tontine.cli;

import dev.tontine.input.InputException;
import dev.tontine.script.EventFormat;
import dev.tontine.script.EventSelection;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that say how events are printed, and which. */
public final class EventOptions {
    @Option(names = "--json", description = "Print one JSON object an event.")
    private boolean json;

    @Option(names = "--csv", description = "Print the events as a table.")
    private boolean csv;

    @Option(
            names = "--events",
            split = ",",
            paramLabel = "NAME",
            description = "Print only these events, such as trade,cancelled; in CSV, with only their columns.")
    private List<String> events = new ArrayList<>();

    public EventFormat format() {
        if (json && csv) {
            throw new InputException("give --json or --csv, not both");
        }
        EventFormat plain = csv ? EventFormat.CSV : EventFormat.TEXT;
        return json ? EventFormat.JSON : plain;
    }

    public EventSelection selection() {
        return events.isEmpty() ? EventSelection.ALL : EventSelection.of(events);
    }
}
