package dev.tontine.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.archive.backup.Backup;
import dev.tontine.archive.backup.Purge;
import dev.tontine.archive.backup.Restore;
import dev.tontine.archive.explain.Explanation;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.replay.Verification;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.state.Sender;
import dev.tontine.node.status.NodeStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.IoUtil;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One real cluster's life, from its first order to its rebuilding from a backup. Each test goes on from the last. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(300)
class RecoveryIT {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final Launch QUICK =
            Launch.DEFAULT.with("sync", "no").withJvmFlags(List.of("-XX:TieredStopAtLevel=1"));

    private Path dir;
    private LocalCluster cluster;
    private Backup backup;
    private Load load;

    @BeforeAll
    void start(@TempDir Path temp) throws IOException {
        dir = temp;
        cluster = new LocalCluster(dir.resolve("venue"), QUICK);
        cluster.start();
        backup = Backup.start(cluster.loginFile("backup"), dir.resolve("backup"), Notes.NONE);
        load = new Load(cluster, 1, "");
    }

    @AfterAll
    void stop() {
        CloseHelper.quietCloseAll(load, backup, cluster);
    }

    @Test
    @Order(1)
    void shouldReplayOnEachNodeWhatTheClientWasToldAcrossASnapshotALeaderKillAndARestart() {
        load.trade(600);
        cluster.nodes().snapshot();
        load.fill(17);
        int leader = cluster.awaitLeader();
        cluster.kill(leader);
        List<String> onCrashedNode = reportsIn(node(leader));
        assertThat(onCrashedNode).isEqualTo(load.told);
        load.trade(600);
        cluster.startNode(leader);
        load.trade(200);
        cluster.awaitSettled(TIMEOUT);

        assertThat(load.told).hasSizeGreaterThan(onCrashedNode.size() + 800);
        for (Path node : nodes()) {
            assertThat(reportsIn(node)).as("%s", node).isEqualTo(load.told);
        }
        assertThat(Verification.faultsOf(nodes())).isEmpty();
    }

    @Test
    @Order(2)
    void shouldKeepABackupThatHoldsTheNodesLogAndResumes() throws IOException {
        backup.catchUp(TIMEOUT);
        backup.close();
        load.trade(100);
        cluster.nodes().snapshot();
        backup = Backup.start(cluster.loginFile("backup"), dir.resolve("backup"), Notes.NONE);
        backup.catchUp(TIMEOUT);

        assertThat(reportsIn(dir.resolve("backup"))).isEqualTo(load.told);
        assertThat(NodeArchive.open(dir.resolve("backup")).snapshots()).isNotEmpty();
        assertThat(Verification.faultsOf(List.of(dir.resolve("backup"), node(0))))
                .isEmpty();
    }

    @Test
    @Order(3)
    void shouldRefuseABackupByAnotherRole() throws IOException {
        try (Backup refused = Backup.start(cluster.loginFile("trader-a"), dir.resolve("refused"), Notes.NONE)) {
            assertThatThrownBy(() -> refused.catchUp(TIMEOUT)).hasMessageContaining("refused the login");
        }
    }

    @Test
    @Order(4)
    void shouldPurgeNothingBelowASnapshotThatANodeLacks() throws IOException {
        int leader = cluster.awaitLeader();
        int absent = (leader + 1) % LocalCluster.NODES;
        export(leader, "all.bundle");
        cluster.stop(absent);
        load.trade(20);
        cluster.nodes().snapshot();
        Path bundle = export(leader, "ahead.bundle");

        assertThatThrownBy(() -> Purge.plan(configs(), bundle, Notes.NONE))
                .hasMessageContaining("nothing is purged, as node " + absent + " does not hold");
        assertThat(nodes()).allMatch(node -> NodeArchive.open(node).startPosition() == 0);
    }

    @Test
    @Order(5)
    void shouldPurgeRunningAndStoppedNodesAlike() throws IOException {
        try (Purge purge = Purge.plan(configs(), dir.resolve("all.bundle"), Notes.NONE)) {
            assertThat(purge.describe()).hasSize(3).allMatch(line -> line.contains("from position 0 to 16777216"));
            purge.run();
        }

        for (Path node : nodes()) {
            assertThat(node.resolve("archive/0-0.rec")).doesNotExist();
            assertThat(NodeArchive.open(node).startPosition()).isEqualTo(16 << 20);
        }
        assertThat(Verification.faultsOf(nodes())).isEmpty();
        assertThatThrownBy(() -> Explanation.ofTrade(Replay.of(NodeArchive.open(node(0))), Long.MAX_VALUE, line -> {}))
                .hasMessageContainingAll("in the log that was purged", "--earlier BUNDLE");
        cluster.start();
    }

    @Test
    @Order(6)
    void shouldSeedAWipedNodeAfterThePurgeSoThatItRejoinsWithTheSameHash() throws IOException {
        int wiped = cluster.awaitLeader();
        cluster.kill(wiped);
        IoUtil.delete(node(wiped).toFile(), false);
        load.trade(200);

        NodeArchive peer = NodeArchive.open(node((wiped + 1) % LocalCluster.NODES));
        Restore.plan(peer, List.of(node(wiped)), false).run();
        load.trade(100);
        cluster.startNode(wiped);

        assertThat(cluster.awaitSettled(TIMEOUT).stream()
                        .map(NodeStatus::stateHash)
                        .distinct())
                .hasSize(1);
        NodeArchive whole = NodeArchive.open(node(wiped));
        whole.prepend(NodeArchive.open(dir.resolve("all.bundle")));
        assertThat(reportsIn(whole)).isEqualTo(load.told);
    }

    @Test
    @Order(7)
    void shouldRebuildAllThreeNodesFromTheBackup() throws IOException {
        load.close();
        OptionalLong stateHash = cluster.awaitSettled(TIMEOUT).get(0).stateHash();
        backup.catchUp(TIMEOUT);
        backup.close();
        IntStream.range(0, LocalCluster.NODES).forEach(cluster::kill);

        Restore.plan(NodeArchive.open(dir.resolve("backup")), nodes(), true).run();
        cluster.start();

        assertThat(cluster.awaitSettled(TIMEOUT))
                .allMatch(node -> node.stateHash().equals(stateHash));
        load = new Load(cluster, 2, "Z");
        load.trade(60);
        cluster.awaitSettled(TIMEOUT);
        assertThat(Verification.faultsOf(nodes())).isEmpty();
        assertThat(node(0).resolve("replaced-1/archive")).isDirectory();
    }

    private Path export(int id, String name) throws IOException {
        return Disk.bundle(node(id), dir.resolve(name));
    }

    private Path node(int id) {
        return cluster.dir().resolve("node-" + id);
    }

    private List<Path> nodes() {
        return IntStream.range(0, LocalCluster.NODES).mapToObj(this::node).toList();
    }

    private List<NodeConfig> configs() {
        return IntStream.range(0, LocalCluster.NODES).mapToObj(cluster::config).toList();
    }

    private static List<String> reportsIn(Path node) {
        return reportsIn(NodeArchive.open(node));
    }

    private static List<String> reportsIn(NodeArchive archive) {
        List<String> reports = new ArrayList<>();
        Replay.Outcome outcome = Replay.of(archive).run(new ReplayListener() {
            @Override
            public void onReport(Sender login, long number, long request, DirectBuffer event, int offset, int length) {
                reports.add(Load.describe(number, request, event, offset, length));
            }
        });
        assertThat(outcome.difference()).isEmpty();
        return reports;
    }
}
