package dev.tontine.cli;

import dev.tontine.importers.orders.OrderImport;
import dev.tontine.input.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
final class ImportCommand {
    private static final String FILE_HELP = "Plain or gzip. - is standard input.";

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
        // A pipe can be read only once, so only a file is checked first.
        if (Files.isRegularFile(file)) {
            OrderImport.checkItch(name, streams.openBytes(file));
        }
        newImport().itch(name, streams.openBytes(file), symbols == null ? List.of() : symbols);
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
        try (TextFile text = Streams.of(spec).openText(file)) {
            newImport().lobster(text, symbol, levels);
        }
    }

    private OrderImport newImport() {
        return new OrderImport(
                Streams.of(spec).out(), note -> spec.commandLine().getErr().println("tontine: note: " + note));
    }
}
