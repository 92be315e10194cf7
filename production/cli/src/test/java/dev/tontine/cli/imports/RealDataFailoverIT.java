package dev.tontine.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.desk.ClusterTarget;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.script.Script;
import dev.tontine.script.Sender;
import dev.tontine.script.Target;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Real order flow through three nodes, whose leader is killed half way. */
class RealDataFailoverIT extends RealFlows {
    private static final int IN_FLIGHT_AT_THE_KILL = 1_000;

    @TempDir
    Path dir;

    private LocalCluster cluster;
    private ClusterTarget client;

    @Override
    Target targetFor(Script script) {
        AtomicLong commands = new AtomicLong();
        script.forEachCommand((command, offset, length) -> commands.incrementAndGet());
        cluster = LocalCluster.in(dir);
        cluster.start();
        client = ClusterTarget.connect(dir);
        return new LeaderKiller(commands.get() / 2);
    }

    @AfterEach
    void stop() {
        CloseHelper.closeAll(client, cluster);
    }

    private final class LeaderKiller implements Target {
        private final long half;
        private long sent;

        LeaderKiller(long half) {
            this.half = half;
        }

        @Override
        public void answerTo(Answers answers) {
            client.answerTo(answers);
        }

        @Override
        public void send(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
            client.send(sender, timeNs, command, offset, length);
            // A short script could otherwise all be waiting in the client, and the first leader apply none of it.
            if (++sent == half) {
                client.awaitAnswers();
            } else if (sent == half + IN_FLIGHT_AT_THE_KILL) {
                cluster.kill(cluster.awaitLeader());
            }
        }

        @Override
        public void awaitAnswers() {
            client.awaitAnswers();
            List<NodeStatus> survivors = cluster.nodes().awaitSettled(Duration.ofSeconds(60)).orElseThrow().stream()
                    .filter(node -> node.role().isActive())
                    .toList();
            assertThat(survivors).hasSize(2);
            assertThat(survivors.get(0).stateHash())
                    .isPresent()
                    .isEqualTo(survivors.get(1).stateHash());
        }
    }
}
