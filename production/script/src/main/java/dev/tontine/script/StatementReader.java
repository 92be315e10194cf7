package dev.tontine.script;

import dev.tontine.input.CsvRows;
import dev.tontine.input.InputException;
import dev.tontine.input.TextFile;
import dev.tontine.input.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a file's statements. Its first lines show whether it is a script or CSV, and which of them are titles. */
final class StatementReader {
    private static final int MAX_TITLE_LINES = 20;
    private static final Pattern BLANK = Pattern.compile("(?is)[\\h\\s,;|\"]*+(#.*)?|\"?sep=.\"?[\\s,;]*");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\h\\s,;|\"]+");

    private final TextFile file;

    /** The lines that were read in search of a CSV header. */
    private final Queue<Line> top = new ArrayDeque<>();

    private final List<String> notes = new ArrayList<>();
    private @Nullable CsvStatements csv;
    private boolean semicolons;

    private record Line(long number, String text) {
        String code() {
            return Words.trim(text.split("#", 2)[0]);
        }

        String firstWord() {
            return BETWEEN_WORDS.split(code(), 2)[0];
        }

        boolean isSurelyACommand() {
            return Verbs.WORDS.contains(Words.normal(firstWord())) && code().contains("=");
        }

        /** Unlike a title, a command has a pair, is a lone verb, or starts with a verb or a near miss in lower case. */
        boolean mayBeACommand() {
            String verb = Words.normal(firstWord());
            return code().contains("=")
                    || Verbs.WORDS.contains(Words.normal(code()))
                    || (verb.equals(firstWord())
                            && Words.nearest(verb, Verbs.WORDS).isPresent());
        }
    }

    StatementReader(TextFile file) {
        this.file = file;
        for (Line line = readLine(); line != null; line = readLine()) {
            if (BLANK.matcher(line.text).matches()) {
                continue;
            }
            if (!line.isSurelyACommand() && startsCsv(line.text)) {
                return;
            }
            top.add(line);
            if (line.isSurelyACommand() || top.size() > MAX_TITLE_LINES) {
                break;
            }
        }
        if (top.stream().noneMatch(Line::isSurelyACommand)) {
            top.forEach(this::refuseIfHeader);
        }
        skipTitles();
    }

    /** Whether semicolons separate the cells or pairs. */
    boolean hasSemicolons() {
        return semicolons;
    }

    /** A note for each line that was skipped as a title, in case it was meant as a command. */
    List<String> notes() {
        return notes;
    }

    /** The next statement, or null after the last. */
    @Nullable
    Statement next() {
        if (csv != null) {
            return csv.next();
        }
        for (Line line = nextLine(); line != null; line = nextLine()) {
            try {
                Statement statement = Tokenizer.parse(line.number, line.text);
                if (statement != null) {
                    return statement;
                }
            } catch (InputException e) {
                throw e.at(file.name(), line.number);
            }
        }
        return null;
    }

    private @Nullable Line nextLine() {
        return top.isEmpty() ? readLine() : top.remove();
    }

    private @Nullable Line readLine() {
        String text = file.readLine();
        return text == null ? null : new Line(file.lineNumber(), text);
    }

    private boolean startsCsv(String line) {
        for (char separator : CsvRows.SEPARATORS.toCharArray()) {
            if (CsvRows.headings(line, separator).contains(CsvStatements.COMMAND)) {
                csv = new CsvStatements(file, line, separator);
                semicolons = separator == ';';
                return true;
            }
        }
        return false;
    }

    /** Skips the lines above the first command. If there is no command, the first line is left to fail as one. */
    private void skipTitles() {
        if (top.stream().anyMatch(Line::mayBeACommand)) {
            while (!top.element().mayBeACommand()) {
                Line title = top.remove();
                notes.add(file.name() + ", line " + title.number + ": skipped as a title: "
                        + InputException.quote(title.text));
            }
            semicolons = top.element().code().startsWith(top.element().firstWord() + ";");
        }
    }

    private void refuseIfHeader(Line line) {
        for (char separator : CsvRows.SEPARATORS.toCharArray()) {
            List<String> cells = CsvRows.headings(line.text, separator);
            if (cells.size() > 1 && cells.stream().anyMatch(CsvStatements.COLUMNS::contains)) {
                String advice = cells.stream()
                        .filter(cell -> Words.nearest(cell, List.of(CsvStatements.COMMAND))
                                .isPresent())
                        .map(cell -> "; did you mean 'command' for " + InputException.quote(cell) + "?")
                        .findFirst()
                        .orElse("");
                throw new InputException("CSV needs a header row with a 'command' column" + advice)
                        .at(file.name(), line.number);
            }
        }
    }
}
