package dev.tontine.cli.cluster;

import dev.tontine.gateway.Gateway;
import dev.tontine.gateway.GatewayConfig;
import dev.tontine.gateway.wire.Dictionaries;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.input.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tontine gateway}. */
@Command(
        name = "gateway",
        description = "Run a FIX gateway, until it is stopped. After a crash, run the same command again.",
        footer = {
            "",
            "Examples:",
            "  tontine gateway /etc/tontine/gateway.conf",
            "  tontine gateway --dictionary 4.4 > TONTINE44.xml"
        })
public final class GatewayCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "CONFIG", arity = "0..1", description = "The gateway's config file.")
    private @Nullable Path file;

    @Option(
            names = "--dictionary",
            paramLabel = "VERSION",
            description = "Print the QuickFIX data dictionary for 4.2 or 4.4, and stop.")
    private @Nullable String dictionary;

    @Override
    public void run() {
        FixVersion version =
                dictionary == null ? null : FixVersion.of(dictionary.replaceFirst("^(?i:FIX\\.?)?", "FIX."));
        if (file != null && dictionary == null) {
            Gateway.run(GatewayConfig.load(Files.isDirectory(file) ? file.resolve("gateway.conf") : file));
        } else if (file == null && version != null) {
            spec.commandLine().getOut().println(Dictionaries.xml(version));
        } else {
            throw new InputException("give either a config file, or --dictionary with 4.2 or 4.4");
        }
    }
}
