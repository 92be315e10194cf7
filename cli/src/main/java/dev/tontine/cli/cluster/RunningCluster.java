package dev.tontine.cli.cluster;

import dev.tontine.client.TontineException;
import dev.tontine.node.NodeRole;
import dev.tontine.node.local.LocalCluster;
import java.nio.file.Path;

/** Finds the local cluster that {@code --cluster} names. */
public final class RunningCluster {
    private RunningCluster() {}

    /** Fails at once if no node is up, where a client would wait out its timeout. */
    public static LocalCluster in(Path dir) {
        LocalCluster cluster = LocalCluster.in(dir);
        if (cluster.status().stream().allMatch(node -> node.role() == NodeRole.DOWN)) {
            throw new TontineException(
                    "the cluster in " + dir + " is not running; start it with 'tontine cluster start " + dir + "'");
        }
        return cluster;
    }
}
