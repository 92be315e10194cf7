package dev.tontine.cli.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.store.NodeArchive;
import dev.tontine.cli.Outcome;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.status.NodeStatus;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands that write, as an operator types them, on a real cluster. */
@Timeout(300)
class ArchiveCommandIT {
    private static final Launch QUICK =
            Launch.DEFAULT.with("sync", "no").withJvmFlags(List.of("-XX:TieredStopAtLevel=1"));

    @TempDir
    Path dir;

    @Test
    void shouldBackUpExportPurgeAndSeedAWipedNode() {
        String venue = dir.resolve("venue").toString();
        String backup = dir.resolve("backup").toString();
        String bundle = dir.resolve("monday.bundle").toString();
        try (LocalCluster cluster = new LocalCluster(Path.of(venue), QUICK).start()) {
            cluster.nodes().snapshot();
            succeed(
                    "run",
                    "--cluster",
                    venue,
                    Outcome.ROOT.resolve("examples/first.script").toString());
            cluster.nodes().snapshot();

            assertThat(Outcome.of("archive", "backup", venue, venue + "/node-0").err())
                    .contains("neither an empty directory nor a backup");
            assertThat(succeed("archive", "backup", venue, backup, "--once"))
                    .startsWith("Will copy")
                    .contains("has the log up to");
            assertThat(Outcome.of("archive", "purge", venue, "--bundle", bundle).err())
                    .contains("first make one");
            succeed("archive", "export", backup, "--bundle", bundle);
            assertThat(succeed("archive", "purge", venue, "--bundle", bundle, "--dry-run"))
                    .contains("node 2", "delete 2 recordings");
            assertThat(NodeArchive.open(Path.of(venue, "node-2")).snapshots()).hasSize(2);
            succeed("archive", "purge", venue + "/node-0/node.conf", "--bundle", bundle);
            assertThat(NodeArchive.open(Path.of(venue, "node-2")).snapshots()).hasSize(1);

            int wiped = (cluster.awaitLeader() + 1) % LocalCluster.NODES;
            cluster.kill(wiped);
            IoUtil.delete(new File(venue, "node-" + wiped), false);
            succeed("archive", "restore", bundle, venue + "/node-" + wiped);
            cluster.startNode(wiped);

            assertThat(cluster.awaitSettled(Duration.ofSeconds(60)).stream()
                            .map(NodeStatus::stateHash)
                            .distinct())
                    .hasSize(1);
            succeed("archive", "verify", venue, backup, bundle);
            assertThat(succeed("archive", "replay", venue + "/node-" + wiped, "--json"))
                    .contains("\"event\":\"trade\"")
                    .isEqualTo(succeed("archive", "replay", backup, "--json"));
        }
    }

    private static String succeed(String... args) {
        Outcome outcome = Outcome.of(args);
        assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
        return outcome.out();
    }
}
