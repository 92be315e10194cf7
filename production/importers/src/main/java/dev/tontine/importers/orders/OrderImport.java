package dev.tontine.importers.orders;

import dev.tontine.input.InputException;
import dev.tontine.input.TextFile;
import dev.tontine.script.Plural;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns one ITCH or LOBSTER file into an order script. A file that cannot be read gives an {@link InputException}. */
public final class OrderImport {
    private static final Pattern LOBSTER_SYMBOL = Pattern.compile("^([A-Za-z][\\w.-]{0,23}?)_\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern LOBSTER_LEVELS = Pattern.compile("message_([1-9]\\d{0,3})(?!\\d)");

    private final ScriptOutput out;
    private final Consumer<String> notes;

    /** The script goes to the stream, and remarks for the user to {@code notes}. */
    public OrderImport(OutputStream script, Consumer<String> notes) {
        this.out = new ScriptOutput(script);
        this.notes = notes;
    }

    /** Reads an ITCH file to its end and writes nothing, so that a damaged file need give no script at all. */
    public static void checkItch(String name, InputStream file) {
        ItchReader.forEach(name, file, message -> {});
    }

    /** Imports some symbols of an ITCH 5.0 file, or all if none is named. */
    public void itch(String name, InputStream file, List<String> symbols) {
        Set<String> wanted = new LinkedHashSet<>();
        symbols.forEach(symbol -> wanted.add(symbol.strip().toUpperCase(Locale.ROOT)));
        try {
            ItchImport.run(name, file, wanted, out);
        } catch (InputException e) {
            // Part of the script has been written. This line makes 'tontine run' refuse it.
            out.line("import-failed # " + e.getMessage());
            throw e;
        } finally {
            out.flush();
        }
        addNotes(name, wanted);
    }

    /** Imports a LOBSTER message file. A symbol or depth that is null is taken from the file's name. */
    public void lobster(TextFile file, @Nullable String symbol, @Nullable Integer levels) {
        String listed = symbol != null ? symbol : fromName(file, LOBSTER_SYMBOL).orElse("XYZ");
        int depth = levels != null
                ? levels
                : fromName(file, LOBSTER_LEVELS).map(Integer::valueOf).orElse(OrderInference.ALL_LEVELS);
        if (!listed.matches("[!-~]{1,24}")) {
            throw new InputException("--symbol must be 1 to 24 ASCII characters, with no space");
        }
        if (depth < 1) {
            throw new InputException("--levels must be 1 or more");
        }
        LobsterImport.run(file, listed, depth, out);
        out.flush();
        addNotes(file.name(), Set.of());
    }

    private void addNotes(String name, Set<String> wanted) {
        List<String> empty = wanted.stream()
                .filter(symbol -> !out.symbolsWithOrders.contains(symbol))
                .toList();
        if (out.symbolsWithOrders.isEmpty() || !empty.isEmpty()) {
            notes.accept(name + " has no orders" + (empty.isEmpty() ? "" : " in " + String.join(", ", empty)));
        }
        if (out.dropped > 0) {
            notes.accept("dropped " + Plural.of(out.dropped, "order")
                    + " that the market passed and the file had not taken out; messages may be missing");
        }
    }

    private static Optional<String> fromName(TextFile file, Pattern pattern) {
        Matcher matcher = pattern.matcher(String.valueOf(Path.of(file.name()).getFileName()));
        return matcher.find() ? Optional.of(matcher.group(1)) : Optional.empty();
    }
}
