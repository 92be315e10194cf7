package dev.tontine.cli.imports;

import dev.tontine.cli.Streams;
import dev.tontine.importers.orders.ItchImport;
import dev.tontine.importers.orders.ItchReader;
import dev.tontine.importers.orders.LobsterImport;
import dev.tontine.importers.orders.OrderInference;
import dev.tontine.importers.orders.ScriptOutput;
import dev.tontine.input.InputException;
import dev.tontine.input.TextFile;
import dev.tontine.script.Plural;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tontine import}. */
@Command(
        name = "import",
        description = "Turn a Nasdaq ITCH or LOBSTER file into an order script.",
        footer = {
            "",
            "Examples:",
            "  tontine import itch --symbol AAPL 01302020.NASDAQ_ITCH50.gz > aapl.script",
            "  tontine import lobster AAPL_2012-06-21_34200000_57600000_message_10.csv | tontine run -"
        })
public final class ImportCommand {
    private static final String FILE_HELP = "Plain or gzip. - is standard input.";
    private static final Pattern LOBSTER_SYMBOL = Pattern.compile("^([A-Za-z][\\w.-]{0,23}?)_\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern LOBSTER_LEVELS = Pattern.compile("message_([1-9]\\d{0,3})(?!\\d)");

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Command(name = "itch", description = "Import Nasdaq TotalView-ITCH 5.0.")
    void itch(
            @Parameters(paramLabel = "FILE", description = FILE_HELP) Path file,
            @Option(names = "--symbol", split = ",", paramLabel = "SYMBOL", description = "Only these symbols.")
                    @Nullable
                    List<String> symbols) {
        Streams streams = Streams.of(spec);
        String name = Streams.nameOf(file);
        Set<String> wanted = new LinkedHashSet<>();
        if (symbols != null) {
            symbols.forEach(symbol -> wanted.add(symbol.strip().toUpperCase(Locale.ROOT)));
        }
        // A file is checked to its end first, so that a damaged one gives no script at all.
        if (Files.isRegularFile(file)) {
            ItchReader.forEach(name, streams.openBytes(file), message -> {});
        }
        ScriptOutput out = new ScriptOutput(streams.out());
        try {
            ItchImport.run(name, streams.openBytes(file), wanted, out);
            noteDropped(out);
        } catch (InputException e) {
            // A part of the script has gone out. This line makes whoever runs it refuse it.
            out.line("import-failed # " + e.getMessage());
            throw e;
        } finally {
            out.flush();
        }
    }

    @Command(name = "lobster", description = "Import a LOBSTER message file.")
    void lobster(
            @Parameters(paramLabel = "FILE", description = FILE_HELP) Path file,
            @Option(names = "--symbol", paramLabel = "SYMBOL", description = "Default: from the file's name, else XYZ.")
                    @Nullable
                    String symbol,
            @Option(
                            names = "--levels",
                            paramLabel = "N",
                            description = "The file's depth. Default: from its name, else the whole book.")
                    @Nullable
                    Integer levels) {
        String listed = symbol != null ? symbol : fromName(file, LOBSTER_SYMBOL, "XYZ");
        int depth = levels != null
                ? levels
                : Integer.parseInt(fromName(file, LOBSTER_LEVELS, Integer.toString(OrderInference.ALL_LEVELS)));
        if (!listed.matches("[!-~]{1,24}")) {
            throw new InputException("--symbol must be 1 to 24 ASCII characters, with no space");
        }
        if (depth < 1) {
            throw new InputException("--levels must be 1 or more");
        }
        Streams streams = Streams.of(spec);
        try (TextFile text = streams.openText(file)) {
            ScriptOutput out = new ScriptOutput(streams.out());
            LobsterImport.run(text, listed, depth, out);
            noteDropped(out);
            out.flush();
        }
    }

    private void noteDropped(ScriptOutput out) {
        if (out.dropped() > 0) {
            spec.commandLine()
                    .getErr()
                    .println("tontine: note: dropped " + Plural.of(out.dropped(), "order")
                            + " that the market passed and the file had not taken out; messages may be missing");
        }
    }

    private static String fromName(Path file, Pattern pattern, String otherwise) {
        Matcher matcher = pattern.matcher(String.valueOf(file.getFileName()));
        return matcher.find() ? matcher.group(1) : otherwise;
    }
}
