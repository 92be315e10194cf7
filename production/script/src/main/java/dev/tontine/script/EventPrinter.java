package dev.tontine.script;

import dev.tontine.schema.session.Framing;
import dev.tontine.script.EventType.EventKey;
import dev.tontine.script.Value.Form;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Prints events, a line each. Labels say where an event came from, such as a script's line or a log's position: they
 * lead in JSON and CSV, and follow as a comment in text. Output is buffered until {@link #flush}.
 */
public final class EventPrinter {
    private static final int FLUSH_BYTES = 65_536;
    private static final byte[] COMMENT = TextBuffer.bytesOf("  #");
    private static final List<String> FIRST_COLUMNS = List.of(
            "symbol", "firm", "id", "side", "qty", "price", "leaves", "reason", "rule", "number", "buy", "sell");

    private final EventFormat format;
    private final EventSelection selection;
    private final OutputStream stream;
    private final TextBuffer out = new TextBuffer();
    private final List<Label> labels = new ArrayList<>();
    private final List<String> columns;
    private final byte[] beforeName;
    private final Map<EventType, List<Cell>> cells = new HashMap<>();

    /** A key, with the text that precedes its value. The key is null for a CSV column that the event lacks. */
    private static final class Cell {
        private final @Nullable EventKey key;
        private final Form form;
        private final byte[] before;

        Cell(EventFormat format, @Nullable EventKey key) {
            this.key = key;
            this.form = key == null ? Form.WORD : key.value().form();
            this.before = format.before(key == null ? "" : key.name(), form);
        }
    }

    /** A label and its current value: the text if there is one, or else the number. */
    private static final class Label {
        private final byte[] beforeNumber;
        private final byte[] beforeText;
        private long number;
        private byte @Nullable [] text;

        Label(EventFormat format, String name) {
            beforeNumber = format.before(name, Form.NUMBER);
            beforeText = format.before(name, Form.FREE_TEXT);
        }
    }

    /** A printer of every event. The labels are named here, and set by their index. */
    public EventPrinter(EventFormat format, OutputStream stream, String... labelNames) {
        this(format, EventSelection.ALL, stream, labelNames);
    }

    /** A printer of the selected events, which in CSV has only their columns. */
    public EventPrinter(EventFormat format, EventSelection selection, OutputStream stream, String... labelNames) {
        this.selection = selection;
        this.format = format;
        this.stream = stream;
        this.beforeName = format.before("event", Form.WORD);
        Arrays.stream(labelNames).forEach(name -> labels.add(new Label(format, name)));
        this.columns = format == EventFormat.CSV ? keysOf(selection) : List.of();
        if (format == EventFormat.CSV) {
            Arrays.stream(labelNames).forEach(name -> out.append(name).append(','));
            out.append("event," + String.join(",", columns) + "\n");
        }
    }

    /** One event as text, with no label and no line ending. */
    public static String text(DirectBuffer event, int offset) {
        EventPrinter printer = new EventPrinter(EventFormat.TEXT, OutputStream.nullOutputStream());
        printer.printEvent(event, offset);
        return printer.out.cut(0);
    }

    /** The CSV columns. Keys added by later protocol versions come last, so that no column ever moves. */
    private static List<String> keysOf(EventSelection selection) {
        List<String> keys = EventType.ALL.stream()
                .filter(selection::has)
                .flatMap(type -> type.keys().stream())
                .sorted(Comparator.comparingInt(EventKey::since).thenComparing(EventKey::name))
                .map(EventKey::name)
                .toList();
        return Stream.concat(FIRST_COLUMNS.stream().filter(keys::contains), keys.stream())
                .distinct()
                .toList();
    }

    /** Sets a label for the events to come. */
    public void label(int index, long number) {
        labels.get(index).number = number;
        labels.get(index).text = null;
    }

    /** Sets a label for the events to come. */
    public void label(int index, String text) {
        labels.get(index).text = TextBuffer.bytesOf(text);
    }

    /** Prints one or more whole events that lie end to end. */
    public void print(DirectBuffer events, int offset, int length) {
        for (int at = offset; at < offset + length; at += Framing.messageLength(events, at)) {
            if (!selection.matches(events, at)) {
                continue;
            } else if (format == EventFormat.TEXT) {
                printEvent(events, at);
                printLabels(labels.isEmpty() ? out : out.append(COMMENT));
            } else {
                printRecord(events, at);
            }
            out.append('\n');
            if (out.length() >= FLUSH_BYTES) {
                flush();
            }
        }
    }

    /** Writes out what is buffered. */
    public void flush() {
        try {
            out.drainTo(stream);
            stream.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void printRecord(DirectBuffer event, int offset) {
        int start = out.length();
        printLabels(out);
        out.append(beforeName);
        // Each value was written with a leading comma, which the first must not have.
        if (format == EventFormat.JSON) {
            out.replace(start, '{');
        } else {
            out.append(out.cut(start).substring(1));
        }
        printEvent(event, offset);
        if (format == EventFormat.JSON) {
            out.append('}');
        }
    }

    private void printLabels(TextBuffer line) {
        for (Label label : labels) {
            if (label.text == null) {
                line.append(label.beforeNumber).appendNumber(label.number);
            } else {
                int start = line.append(label.beforeText).length();
                format.after(line.append(label.text), start, Form.FREE_TEXT);
            }
        }
    }

    private void printEvent(DirectBuffer event, int offset) {
        EventType type = EventType.at(event, offset);
        if (type == null) {
            format.after(out.append("unknown-" + Framing.templateId(event, offset)), 0, Form.WORD);
            out.append(",".repeat(columns.size()));
            return;
        }
        type.printName(event, offset, out);
        format.after(out, 0, Form.WORD);
        for (Cell cell : cellsOf(type)) {
            EventKey key = cell.key;
            if (key != null && key.isShown(event, offset)) {
                int start = out.append(cell.before).length();
                key.value().print(event, offset, out);
                format.after(out, start, cell.form);
            } else if (format == EventFormat.CSV) {
                out.append(cell.before);
            }
        }
    }

    private List<Cell> cellsOf(EventType type) {
        List<Cell> known = cells.get(type);
        if (known != null) {
            return known;
        }
        List<Cell> row = new ArrayList<>();
        columns.forEach(column -> row.add(new Cell(format, null)));
        for (EventKey key : type.keys()) {
            Cell cell = new Cell(format, key);
            if (format == EventFormat.CSV) {
                row.set(columns.indexOf(key.name()), cell);
            } else {
                row.add(cell);
            }
        }
        cells.put(type, row);
        return row;
    }
}
