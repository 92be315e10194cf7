package dev.tontine.importers.orders;

import static dev.tontine.input.InputException.quote;

import dev.tontine.input.CsvRows;
import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import dev.tontine.input.TextFile;
import dev.tontine.input.Times;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a LOBSTER message file, as it was delivered or as a spreadsheet saved it again. */
final class LobsterReader {

    private static final int MAX_TITLE_LINES = 20;
    private static final long MAX_SIZE_OR_PRICE = 0xFFFF_FFFFL;
    private static final List<String> COLUMNS = List.of("time", "type", "order id", "size", "price", "direction");
    private static final List<String> HEADINGS = List.of(
            ".*(time|second).*",
            ".*type.*|event",
            ".*id|order|ref.*",
            "size|qty|quantity|shares|volume",
            "price.*",
            ".*(direction|side).*");
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.,-]*");
    private static final Pattern PLAIN_SECONDS = Pattern.compile("\\d{5}\\.\\d*");
    private static final int SECONDS_PER_DAY = 86_400;

    private final TextFile file;
    private final Consumer<LobsterRow> handler;
    private long firstTimeNs = -1;
    private long lastTimeNs;
    private Numbers numbers;

    /** Which cell holds each column. A header may say otherwise. */
    private List<Integer> cellOf = IntStream.range(0, COLUMNS.size()).boxed().toList();

    private LobsterReader(TextFile file, Consumer<LobsterRow> handler) {
        this.handler = handler;
        this.file = file;
        this.numbers = new Numbers(file.name(), false);
    }

    /** Gives a handler each row, or throws an {@link InputException} that names the line. */
    static void read(TextFile file, Consumer<LobsterRow> handler) {
        LobsterReader reader = new LobsterReader(file, handler);
        int titles = 0;
        for (String line = file.readLine(); line != null && titles <= MAX_TITLE_LINES; line = file.readLine()) {
            char separator = separatorOf(line);
            List<String> cells = CsvRows.headings(line, separator);
            if (cells.stream().filter(NUMBER.asMatchPredicate()).count() >= COLUMNS.size() / 2) {
                reader.readFrom(line, separator);
                return;
            }
            reader.noteIfHeader(cells);
            titles += line.isBlank() ? 0 : 1;
        }
        throw new InputException("this is not a LOBSTER message file, whose rows are " + String.join(", ", COLUMNS))
                .at(file.name(), 1);
    }

    /** Guesses the separator. A comma is tried last, since it may be a decimal comma. */
    private static char separatorOf(String line) {
        return (char) ";\t|"
                .chars()
                .filter(separator -> line.chars().filter(c -> c == separator).count() > 1)
                .findFirst()
                .orElse(',');
    }

    private void noteIfHeader(List<String> cells) {
        List<Integer> found = HEADINGS.stream()
                .map(heading -> IntStream.range(0, cells.size())
                        .filter(i -> cells.get(i).length() < 40 && cells.get(i).matches(heading))
                        .findFirst()
                        .orElse(-1))
                .distinct()
                .toList();
        if (found.size() == COLUMNS.size() && !found.contains(-1)) {
            cellOf = found;
        }
    }

    private void readFrom(String firstLine, char separator) {
        numbers = new Numbers(file.name(), separator == ';');
        CsvRows csv = new CsvRows(file, firstLine, separator);
        int width = 0;
        for (List<String> cells = csv.next(); cells != null; cells = csv.next()) {
            try {
                width = width == 0 ? cells.size() : width;
                checkWidth(cells, width);
                append(row(cells));
            } catch (InputException e) {
                throw e.at(file.name(), csv.lineNumber());
            }
        }
    }

    /** Newer files have a seventh cell, the market participant, which is not a number. */
    private void checkWidth(List<String> cells, int firstRowWidth) {
        int needed = cellOf.stream().mapToInt(cell -> cell + 1).max().orElseThrow();
        boolean spareNumber =
                cells.size() > needed && NUMBER.matcher(cells.get(needed)).matches();
        if (cells.size() < needed || cells.size() > Math.max(firstRowWidth, needed + 1) || spareNumber) {
            throw new InputException(
                    "the row has " + cells.size() + " cells, but a message file's are " + String.join(", ", COLUMNS));
        }
    }

    private void append(LobsterRow row) {
        if (row.timeNs() < lastTimeNs) {
            throw new InputException("the time is before that of the row above; give one day, in its first order");
        }
        firstTimeNs = firstTimeNs < 0 ? row.timeNs() : firstTimeNs;
        if (row.timeNs() - firstTimeNs > TimeUnit.DAYS.toNanos(1)) {
            throw new InputException("the time is over a day after that of the first row; give one day at a time");
        }
        lastTimeNs = row.timeNs();
        handler.accept(row);
    }

    private LobsterRow row(List<String> cells) {
        long timeNs = timeNs(cells.get(cellOf.get(0)));
        int type = (int) number(cells, 1, LobsterRow.ADD, LobsterRow.HALT);
        long min = type <= LobsterRow.EXECUTION ? 1 : -1;
        long direction = number(cells, 5, -1, 1);
        if (direction == 0 && min > 0) {
            throw new InputException("direction: '0' is neither 1, a buy, nor -1, a sell");
        }
        return new LobsterRow(
                timeNs,
                type,
                number(cells, 2, min - 1, Long.MAX_VALUE - 1),
                number(cells, 3, min, MAX_SIZE_OR_PRICE),
                number(cells, 4, min, MAX_SIZE_OR_PRICE),
                direction > 0);
    }

    private long timeNs(String text) {
        if (text.contains(":")) {
            // Only the order of the rows and which share a time matter, so any day and zone will do.
            return Times.epochNanos(text, () -> LocalDate.EPOCH, LocalTime.MIN, ZoneOffset.UTC)
                    .orElseThrow(() -> new InputException(
                            "time: " + quote(text) + " is not a time such as 09:30:00.25 or 2027-01-15 09:30:00.25"));
        }
        try {
            double seconds = PLAIN_SECONDS.matcher(text).matches()
                    ? Double.parseDouble(text)
                    : numbers.decimal(text).doubleValue();
            if (seconds < 0 || seconds > SECONDS_PER_DAY) {
                throw new InputException(quote(text) + " is not in a day; is this the message file?");
            }
            return Math.round(seconds * 1e9);
        } catch (InputException e) {
            throw new InputException("time (seconds after midnight): " + e.getMessage());
        }
    }

    private long number(List<String> cells, int column, long min, long max) {
        String text = cells.get(cellOf.get(column));
        try {
            if (text.contains("E+") || text.contains("e+")) {
                throw new InputException(quote(text) + " may have lost digits in a spreadsheet; save it in full");
            }
            long number = numbers.whole(text);
            if (number < min || number > max) {
                throw new InputException(quote(text) + " is not from " + min + " to " + max);
            }
            return number;
        } catch (InputException e) {
            String unit = COLUMNS.get(column).equals("price") ? " (dollars times 10,000)" : "";
            throw new InputException(COLUMNS.get(column) + unit + ": " + e.getMessage());
        }
    }
}
