package dev.tontine.script;

import dev.tontine.script.input.CsvRows;
import dev.tontine.script.input.InputException;
import dev.tontine.script.input.TextFile;
import dev.tontine.script.input.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The statements of a file. What stands at its top shows whether it is a script or CSV, and what is only a title. */
final class StatementReader {
    private static final int MAX_TITLE_LINES = 20;
    private static final Pattern BLANK = Pattern.compile("(?is)[\\h\\s,;|\"]*+(#.*)?|\"?sep=.\"?[\\s,;]*");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\h\\s,;|\"]+");

    private final TextFile file;
    private final List<Title> titles = new ArrayList<>();
    private @Nullable CsvStatements csv;
    private @Nullable String firstLine;
    private boolean semicolons;

    private record Title(long line, String text) {}

    StatementReader(TextFile file) {
        this.file = file;
        for (String line = file.readLine(); line != null; line = file.readLine()) {
            if (BLANK.matcher(line).matches()) {
                continue;
            }
            if (startsCsv(line) || startsScript(line)) {
                return;
            }
            titles.add(new Title(file.lineNumber(), line));
            if (titles.size() > MAX_TITLE_LINES) {
                break;
            }
        }
        if (!titles.isEmpty()) {
            throw unreadable();
        }
    }

    /** Whether semicolons stand between the cells or pairs. */
    boolean hasSemicolons() {
        return semicolons;
    }

    /** What was passed over at the top of a script, where it might have been meant as a command. */
    List<String> notes() {
        return csv != null
                ? List.of()
                : titles.stream()
                        .map(title -> file.name() + ", line " + title.line + ": skipped as a title: "
                                + InputException.quote(title.text))
                        .toList();
    }

    /** The next statement, or null after the last. */
    @Nullable
    Statement next() {
        if (csv != null) {
            return csv.next();
        }
        String line = firstLine != null ? firstLine : file.readLine();
        firstLine = null;
        try {
            for (; line != null; line = file.readLine()) {
                Statement statement = Tokenizer.parse(file.lineNumber(), line);
                if (statement != null) {
                    return statement;
                }
            }
            return null;
        } catch (InputException e) {
            throw e.at(file.name(), file.lineNumber());
        }
    }

    private boolean startsCsv(String line) {
        for (char separator : CsvRows.SEPARATORS.toCharArray()) {
            if (cells(line, separator).contains(CsvStatements.COMMAND)) {
                csv = new CsvStatements(file, line, separator);
                semicolons = separator == ';';
                return true;
            }
        }
        return false;
    }

    private static List<String> cells(String line, char separator) {
        return Pattern.compile(Pattern.quote(String.valueOf(separator)))
                .splitAsStream(line.replace("\"", ""))
                .map(Words::normal)
                .toList();
    }

    /** A title has no pair, and does not look like a command that lacks its keys or is misspelt. */
    private boolean startsScript(String line) {
        String code = Words.trim(line.split("#", -1)[0]);
        String[] words = BETWEEN_WORDS.split(code, -1);
        String verb = Words.normal(words[0]);
        boolean lowerCase = verb.equals(words[0]);
        boolean command = Verbs.WORDS.contains(verb)
                ? lowerCase || words.length == 1 || words[1].isEmpty()
                : lowerCase && Words.nearest(verb, Verbs.WORDS).isPresent();
        if (code.contains("=") || (command && !code.matches(".*[,|].*\\w.*"))) {
            firstLine = line;
            semicolons = code.startsWith(words[0] + ";");
        }
        return firstLine != null;
    }

    /** The file has neither a command nor a header. */
    private InputException unreadable() {
        for (Title title : titles) {
            for (char separator : CsvRows.SEPARATORS.toCharArray()) {
                List<String> cells = cells(title.text, separator);
                if (cells.size() > 1 && cells.stream().anyMatch(CsvStatements.COLUMNS::contains)) {
                    String advice = cells.stream()
                            .filter(cell -> Words.nearest(cell, List.of(CsvStatements.COMMAND))
                                    .isPresent())
                            .map(cell -> "; did you mean 'command' for " + InputException.quote(cell) + "?")
                            .findFirst()
                            .orElse("");
                    return new InputException("CSV needs a header row with a 'command' column" + advice)
                            .at(file.name(), title.line);
                }
            }
        }
        Title first = titles.get(0);
        return Words.unknown("command", BETWEEN_WORDS.split(Words.trim(first.text), -1)[0], Verbs.WORDS)
                .at(file.name(), first.line);
    }
}
