package dev.tontine.cli.cluster;

import dev.tontine.gateway.GatewayConfig;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.local.LocalGateways;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.status.NodeGroup;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.server.JavaProcess;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tontine cluster}. */
@Command(
        name = "cluster",
        description = "Start, inspect and stop three nodes on this machine.",
        footer = {
            "",
            "Examples:",
            "  tontine cluster start venue",
            "  tontine cluster start venue --fix",
            "  tontine cluster status venue --json",
            "  tontine cluster snapshot /etc/tontine/node.conf",
            "  tontine cluster stop venue"
        })
public final class ClusterCommand {
    private static final String DIR = "The cluster's directory.";
    private static final String DIR_OR_CONFIG = "The cluster's directory, or the config file of one node on this host.";

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Command(description = "Make a cluster or resume it, starting each node that is down, and wait for a leader.")
    void start(
            @Parameters(paramLabel = "DIR", description = DIR) Path dir,
            @Option(names = "--fix", description = "Give it two FIX gateways, which later starts start too.")
                    boolean fix) {
        LocalCluster cluster = new LocalCluster(dir, Launch.DEFAULT.asDetached()).start();
        LocalGateways gateways = gatewaysOf(cluster);
        if (fix || gateways.exist()) {
            gateways.start(Map.of());
        }
        StatusReport.writeTable(cluster.nodes().settledStatus(), gateways.configs(), out());
        out().println("Login files are in " + dir.resolve("logins"));
    }

    @Command(description = "Stop the nodes and any gateways. Their files stay, and 'start' resumes from them.")
    void stop(@Parameters(paramLabel = "DIR", description = DIR) Path dir) {
        LocalCluster cluster = LocalCluster.in(dir);
        gatewaysOf(cluster).close();
        cluster.stop();
        out().println("Stopped the cluster in " + dir);
    }

    @Command(description = "Show each node's role, position and hashes.")
    void status(
            @Parameters(paramLabel = "DIR", description = DIR_OR_CONFIG) Path path,
            @Option(names = "--json", description = "Print one JSON object.") boolean json)
            throws IOException {
        List<NodeStatus> nodes = nodesAt(path).settledStatus();
        List<GatewayConfig> gateways = gatewaysOf(LocalCluster.in(path)).configs();
        if (json) {
            StatusReport.writeJson(nodes, gateways, out());
        } else {
            StatusReport.writeTable(nodes, gateways, out());
        }
    }

    @Command(description = "Have every node take a snapshot, and wait until they have.")
    void snapshot(@Parameters(paramLabel = "DIR", description = DIR_OR_CONFIG) Path path) {
        out().println("Took a snapshot at log position " + nodesAt(path).snapshot());
    }

    private static LocalGateways gatewaysOf(LocalCluster cluster) {
        return new LocalGateways(cluster, JavaProcess.IN_OWN_SESSION);
    }

    private static NodeGroup nodesAt(Path path) {
        return Files.isRegularFile(path)
                ? new NodeGroup(List.of(NodeConfig.load(path)))
                : LocalCluster.in(path).nodes();
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
