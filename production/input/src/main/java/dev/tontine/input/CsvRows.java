package dev.tontine.input;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file from a given line on, with their cells trimmed. Empty rows and comments are left out. */
public final class CsvRows {
    /** The characters that may separate cells. */
    public static final String SEPARATORS = ",;\t|";

    private final TextFile file;
    private final Lines lines;
    private final Iterator<CSVRecord> records;

    /** Starts at {@code firstLine}, which the caller has already read from the file to find the separator. */
    public CsvRows(TextFile file, String firstLine, char separator) {
        this.file = file;
        this.lines = new Lines(file, firstLine);
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try {
            this.records = format.parse(lines).iterator();
        } catch (IOException e) {
            throw InputException.of(e).in(file.name());
        }
    }

    /** Splits a line into normalised words, ignoring quotes. That is enough to recognise a header. */
    public static List<String> headings(String line, char separator) {
        return Pattern.compile(Pattern.quote(String.valueOf(separator)))
                .splitAsStream(line.replace("\"", ""))
                .map(Words::normal)
                .toList();
    }

    /** The line on which the last row began. */
    public long lineNumber() {
        return lines.rowStart;
    }

    /** The next row, or null after the last. */
    public @Nullable List<String> next() {
        try {
            for (lines.startRow(); records.hasNext(); lines.startRow()) {
                List<String> cells = new ArrayList<>();
                boolean empty = true;
                for (String cell : records.next().values()) {
                    String trimmed = Words.trim(cell);
                    cells.add(trimmed);
                    empty &= trimmed.isEmpty();
                }
                if (!empty && !cells.get(0).startsWith("#")) {
                    return cells;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw new InputException("a quoted cell is not closed where it ends; write a quote inside a cell twice")
                    .at(file.name(), lines.rowStart);
        }
    }

    /**
     * Feeds the parser one line at a time, so that a row's line number is known and an unclosed quote cannot fill
     * memory.
     */
    private static final class Lines extends Reader {
        private final TextFile file;
        private String line;
        private int position;
        private long rowStart;
        private long rowChars;

        Lines(TextFile file, String firstLine) {
            this.file = file;
            this.line = firstLine + "\n";
        }

        void startRow() {
            rowStart = file.lineNumber() + (position < line.length() ? 0 : 1);
            rowChars = 0;
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            if (position == line.length()) {
                String next = file.readLine();
                if (next == null) {
                    return -1;
                }
                rowChars += next.length() + 1;
                if (rowChars > TextFile.MAX_LINE_CHARS + 1) {
                    throw new IOException("the row does not end");
                }
                line = next + "\n";
                position = 0;
            }
            int count = Math.min(length, line.length() - position);
            line.getChars(position, position + count, target, offset);
            position += count;
            return count;
        }

        @Override
        public void close() {
            file.close();
        }
    }
}
