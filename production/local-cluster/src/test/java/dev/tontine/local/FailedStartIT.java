package dev.tontine.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.server.Await;
import dev.tontine.server.ServerLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a start that fails gives as its cause. */
class FailedStartIT {
    private static final Duration SHORT_TIMEOUT = Duration.ofMillis(100);
    private static final String WARNING = "the heap is small";
    private static final String UNKNOWN = "the cause is unknown";

    @TempDir
    Path dir;

    /** Each log starts with a fatal line from an earlier run. */
    @BeforeEach
    void logAnEarlierRun() throws IOException {
        new ClusterFiles(dir).complete(Map.of());
        for (String log : List.of("node-0/node.log", "node-1/node.log", "node-2/node.log", "gateway-0/gateway.log")) {
            Files.createDirectories(dir.resolve(log).getParent());
            Files.writeString(dir.resolve(log), "2027-01-15T14:30:00Z FATAL an earlier run's cause\n");
        }
    }

    @Test
    void nodesThatTimeOutHaveNoKnownCause() {
        try (LocalCluster cluster = clusterOf(HangingServer.class)) {
            assertThatThrownBy(() -> cluster.start(SHORT_TIMEOUT))
                    .hasMessageContainingAll("no leader was elected", UNKNOWN)
                    .hasMessageNotContainingAny(WARNING, "earlier run");
        }
    }

    @Test
    void aGatewayThatTimesOutHasNoKnownCause() {
        try (LocalGateways gateways = gatewaysOf(HangingServer.class)) {
            assertThatThrownBy(() -> gateways.start(Map.of(), SHORT_TIMEOUT))
                    .hasMessageContainingAll("gateway 0 has not started", UNKNOWN)
                    .hasMessageNotContainingAny(WARNING, "earlier run");
        }
    }

    @Test
    void aWarningIsNotWhyANodeExited() {
        try (LocalCluster cluster = clusterOf(ExitingServer.class)) {
            cluster.startNode(0);
            Await.until(() -> cluster.exitStatus(0).isPresent(), Duration.ofSeconds(60));

            assertThat(cluster.causeOfExit(0)).isEqualTo(UNKNOWN);
            assertThat(LocalCluster.in(dir).causeOfExit(0)).isEqualTo(UNKNOWN);
        }
    }

    @Test
    void aFatalLineIsTheCauseEvenIfAWarningFollowsIt() {
        try (LocalCluster cluster = clusterOf(HaltingServer.class);
                LocalGateways gateways = gatewaysOf(HaltingServer.class)) {
            assertThatThrownBy(cluster::start).hasMessageContaining("exited with status 3: the disk is full");
            assertThatThrownBy(() -> gateways.start(Map.of()))
                    .hasMessageContaining("has not started: the disk is full");
        }
    }

    @Test
    void aJvmThatCannotStartIsQuoted() {
        try (LocalCluster cluster = new LocalCluster(dir, Launch.DEFAULT.withJvmFlags(List.of("-XX:+NoSuchFlag")))) {
            assertThatThrownBy(cluster::start).hasMessageContaining("Unrecognized VM option 'NoSuchFlag'");
        }
    }

    private LocalCluster clusterOf(Class<?> main) {
        return new LocalCluster(dir, Launch.DEFAULT.withMainClass(main));
    }

    private LocalGateways gatewaysOf(Class<?> main) {
        return new LocalGateways(LocalCluster.in(dir), List.of(), List.of(), main);
    }

    public static final class HangingServer {
        private HangingServer() {}

        public static void main(String[] args) throws InterruptedException {
            ServerLog.warn(WARNING);
            new CountDownLatch(1).await();
        }
    }

    public static final class ExitingServer {
        private ExitingServer() {}

        public static void main(String[] args) {
            ServerLog.warn(WARNING);
            System.exit(1);
        }
    }

    public static final class HaltingServer {
        private HaltingServer() {}

        public static void main(String[] args) {
            ServerLog.fatal("the disk is full");
            ServerLog.warn(WARNING);
            System.exit(3);
        }
    }
}
