package dev.tontine.script;

import static dev.tontine.input.InputException.quote;

import dev.tontine.input.CsvRows;
import dev.tontine.input.InputException;
import dev.tontine.input.TextFile;
import dev.tontine.input.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Statements from CSV: a {@code command} column, and a column for each key. An empty cell is a key left out. */
final class CsvStatements {
    static final String COMMAND = "command";

    /** Every column name that a header may have, apart from remarks. */
    static final List<String> COLUMNS = Stream.of(
                    Verbs.ALL.stream().flatMap(verb -> verb.keys().stream()),
                    EventType.ALL.stream()
                            .filter(EventType::isChecked)
                            .flatMap(type -> type.keys().stream())
                            .map(EventType.EventKey::name),
                    Stream.of(COMMAND, Statement.EVENT, "role", "time", "hex"))
            .flatMap(keys -> keys)
            .distinct()
            .toList();

    private static final Set<String> REMARKS =
            Set.of("comment", "comments", "note", "notes", "remark", "remarks", "description");

    private final String source;
    private final CsvRows rows;
    private final List<String> headerAsWritten;
    private final List<String> header;
    private int firstRowWidth;

    CsvStatements(TextFile file, String headerLine, char separator) {
        source = file.name();
        rows = new CsvRows(file, headerLine, separator);
        headerAsWritten = Objects.requireNonNullElse(rows.next(), List.of());
        header = headerAsWritten.stream().map(Words::normal).toList();
        for (String column : header) {
            if (column.isEmpty() || isRemark(column)) {
                continue;
            }
            if (!COLUMNS.contains(column)) {
                throw Words.unknown("column", column, COLUMNS).at(source, rows.lineNumber());
            }
            if (header.indexOf(column) != header.lastIndexOf(column)) {
                throw new InputException("two columns are named " + quote(column)).at(source, rows.lineNumber());
            }
        }
    }

    private static boolean isRemark(String column) {
        return REMARKS.contains(column) || column.startsWith("#");
    }

    /** The next statement, or null after the last. */
    @Nullable
    Statement next() {
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            try {
                Statement statement = row.equals(headerAsWritten) ? null : statement(row);
                if (statement != null) {
                    return statement;
                }
            } catch (InputException e) {
                throw e.at(source, rows.lineNumber());
            }
        }
        return null;
    }

    private @Nullable Statement statement(List<String> row) {
        Map<String, String> pairs = pairs(row);
        String command = pairs.remove(COMMAND);
        if (command == null && !pairs.isEmpty()) {
            throw new InputException("the row's command cell is empty");
        }
        if (command == null || command.startsWith("#")) {
            return null;
        }
        String verb = Words.normal(command);
        if (verb.startsWith(Statement.EXPECT + "-") && !pairs.containsKey(Statement.EVENT)) {
            pairs.put(Statement.EVENT, verb.substring(Statement.EXPECT.length() + 1));
            verb = Statement.EXPECT;
        }
        return new Statement(rows.lineNumber(), Tokenizer.join(verb, pairs), verb, pairs);
    }

    private Map<String, String> pairs(List<String> row) {
        firstRowWidth = firstRowWidth == 0 ? row.size() : firstRowWidth;
        // All rows may end in a spare separator, but a row that is wider than the rest has had its cells shifted.
        if (row.size() > Math.max(header.size(), firstRowWidth)) {
            throw tooWide(row);
        }
        Map<String, String> pairs = new LinkedHashMap<>();
        for (int i = 0; i < row.size(); i++) {
            String column = i < header.size() ? header.get(i) : "";
            boolean isRowNumber = i == 0 && column.isEmpty();
            if (row.get(i).isEmpty() || isRowNumber || isRemark(column)) {
                continue;
            }
            if (column.isEmpty()) {
                throw i < header.size()
                        ? new InputException(quote(row.get(i)) + " is in a column with no name")
                        : tooWide(row);
            }
            pairs.put(column, row.get(i));
        }
        return pairs;
    }

    private InputException tooWide(List<String> row) {
        return new InputException("the row has " + row.size() + " cells and the header " + header.size()
                + "; put a value with a separator in it, such as 1,500, in double quotes");
    }
}
