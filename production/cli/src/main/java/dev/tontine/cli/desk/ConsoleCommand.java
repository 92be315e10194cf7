package dev.tontine.cli.desk;

import dev.tontine.archive.store.NodeArchive;
import dev.tontine.cli.market.TimeLimit;
import dev.tontine.client.TontineException;
import dev.tontine.desk.DeskLogin;
import dev.tontine.desk.console.Console;
import dev.tontine.server.Await;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tontine console}. */
@Command(
        name = "console",
        description = "Serve a live page of a venue on loopback, until it is stopped.",
        footer = {
            "",
            "It is read-only unless its login is an operator's. From another host, reach it through 'ssh -L'.",
            "",
            "Examples:",
            "  tontine console --cluster venue",
            "  tontine console --cluster wall.login --node /var/lib/tontine/node --port 8080"
        })
public final class ConsoleCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--cluster",
            required = true,
            paramLabel = "DIR",
            description = "A local cluster's directory, or a login file of any cluster.")
    private Path cluster = Path.of("");

    @Option(
            names = "--node",
            paramLabel = "NODE_DIR",
            description = "With a login file: a node's directory, to explain trades from.")
    private @Nullable Path node;

    @Mixin
    private ConsolePort port = new ConsolePort();

    @Mixin
    private TimeLimit timeLimit = new TimeLimit();

    @Override
    public void run() {
        Console.Options options = new Console.Options(
                port.value(),
                Optional.ofNullable(node).map(dir -> NodeArchive.open(dir).path()),
                Optional.empty());
        timeLimit.run(keepRunning -> {
            try (DeskLogin deskLogin = DeskLogin.to(cluster, "console");
                    Console console = new Console(deskLogin, options)) {
                spec.commandLine().getOut().println("The console is at " + console.address());
                Await.until(
                        () -> !keepRunning.getAsBoolean() || console.failure().isPresent(),
                        Duration.ofNanos(Long.MAX_VALUE));
                console.failure().ifPresent(cause -> {
                    throw new TontineException(cause);
                });
            }
        });
    }
}
