package dev.tontine.cli.cluster;

import dev.tontine.node.ExchangeService;
import dev.tontine.node.Node;
import dev.tontine.node.config.NodeConfig;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tontine node}. */
@Command(
        name = "node",
        description = "Run one member of a cluster, until it is stopped. After a crash, run the same command again.",
        footer = {"", "Example:", "  tontine node /etc/tontine/node.conf"})
public final class NodeCommand implements Runnable {
    @Parameters(paramLabel = "CONFIG", description = "The node's config file.")
    private Path file = Path.of("");

    @Override
    public void run() {
        Node.run(NodeConfig.load(Files.isDirectory(file) ? file.resolve("node.conf") : file), ExchangeService::new);
    }
}
