package dev.tontine.node.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.Ports;
import dev.tontine.server.ServerException;
import dev.tontine.server.monitoring.MonitoringServer;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class MonitoringServerTest {
    private static final Instant NOW = Instant.parse("2026-01-05T15:00:00Z");
    private static final long NOW_NS = TimeUnit.HOURS.toNanos(1);
    private static final Path ROOT = Path.of(System.getProperty("tontine.root"));

    @TempDir
    Path dir;

    private StatusBoard board;
    private MonitoringServer server;

    @BeforeEach
    void start() throws IOException {
        NodeConfig config = config("");
        Files.createDirectories(config.runtimeDir());
        board = StatusBoard.create(config);
        board.set(Gauge.HEARTBEAT_NS, NOW_NS);

        server = MonitoringServer.listen(
                new Address(Ports.LOOPBACK, 0),
                new MonitoredNode(config, board, Clock.fixed(NOW, ZoneOffset.UTC), () -> NOW_NS));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({"STARTING,503 starting", "ELECTING,503 electing", "FOLLOWER,200 follower", "LEADER,200 leader"})
    void shouldBeHealthyInEveryRoleAndReadyOnlyAsAMember(NodeRole role, String ready) throws IOException {
        board.set(Gauge.ROLE, role.code());

        assertThat(get("/health")).isEqualTo("200 ok");
        assertThat(get("/ready")).isEqualTo(ready);
    }

    @Test
    void shouldFailBothChecksOnceTheHeartbeatStops() throws IOException {
        board.set(Gauge.ROLE, NodeRole.LEADER.code());
        board.set(Gauge.HEARTBEAT_NS, NOW_NS - TimeUnit.MILLISECONDS.toNanos(MonitoredNode.SILENCE_MS + 1));

        assertThat(List.of(get("/health"), get("/ready"))).containsOnly("503 no heartbeat for 10001 ms");
    }

    @Test
    void shouldNotBeReadyWhileTheDiskIsStalled() throws IOException {
        board.set(Gauge.ROLE, NodeRole.FOLLOWER.code());
        board.set(Gauge.RECORDER_HEARTBEAT_NS, NOW_NS - TimeUnit.MILLISECONDS.toNanos(1499));
        assertThat(get("/ready")).isEqualTo("200 follower");

        board.set(Gauge.RECORDER_HEARTBEAT_NS, NOW_NS - TimeUnit.SECONDS.toNanos(2));

        assertThat(get("/ready")).isEqualTo("503 the disk has stalled for 2000 ms");
        assertThat(get("/health")).isEqualTo("200 ok");
        assertThat(get("/metrics").lines()).contains("tontine_disk_wait_seconds 2.0", "tontine_ready 0.0");
    }

    @Test
    void shouldNotBeReadyWhileTheEngineIsFarBehind() throws IOException {
        board.set(Gauge.ROLE, NodeRole.FOLLOWER.code());
        board.set(Gauge.COMMIT_POSITION, MonitoredNode.MAX_READY_LAG_BYTES + 1);
        assertThat(get("/ready")).isEqualTo("503 16777217 bytes behind the committed log");

        board.set(Gauge.APPLIED_POSITION, 1);
        assertThat(get("/ready")).isEqualTo("200 follower");
    }

    @Test
    void shouldGiveTheBoardsNumbersAsMetrics() throws IOException {
        board.set(Gauge.ROLE, NodeRole.LEADER.code());
        board.set(Gauge.TERM, 4);
        board.set(Gauge.COMMIT_POSITION, 960);
        board.set(Gauge.APPLIED_POSITION, 640);
        board.set(Gauge.COMMANDS, 12);
        board.set(Gauge.CLIENTS, 3);
        board.set(Gauge.ERRORS, 2);
        board.set(Gauge.SNAPSHOT_POSITION, 320);
        board.set(Gauge.SNAPSHOT_HASH, -2);
        board.set(Gauge.SNAPSHOT_TIME_NS, TimeUnit.SECONDS.toNanos(NOW.getEpochSecond() - 90));

        assertThat(get("/metrics").lines())
                .contains(
                        "tontine_role{role=\"leader\"} 1.0",
                        "tontine_role{role=\"follower\"} 0.0",
                        "tontine_ready 1.0",
                        "tontine_term 4.0",
                        "tontine_commit_lag_bytes 320.0",
                        "tontine_commands_total 12.0",
                        "tontine_rejects_total{reason=\"not-allowed\"} 0.0",
                        "tontine_clients 3.0",
                        "tontine_aeron_errors_total 2.0",
                        "tontine_snapshot_age_seconds 90.0",
                        "tontine_snapshot_info{hash=\"fffffffffffffffe\",position=\"320\"} 1")
                .anyMatch(line -> line.matches("tontine_disk_free_bytes [1-9].*"));
    }

    @Test
    void shouldServeEveryMetricThatAnAlertNames() throws IOException {
        assertThat(metricsIn(Files.readString(ROOT.resolve("deploy/prometheus/alerts.yaml"))))
                .isNotEmpty()
                .isSubsetOf(metricsIn(get("/metrics")));
    }

    @Test
    void shouldServeJustTheMetricsThatAreDocumented() throws IOException {
        assertThat(metricsIn(get("/metrics")))
                .hasSameElementsAs(metricsIn(Files.readString(ROOT.resolve("docs/monitoring.md"))));
    }

    @Test
    void shouldRefuseOtherPagesAndMethods() throws IOException {
        assertThat(get("/healthy")).startsWith("404 the pages are");
        assertThat(request("DELETE", "/metrics")).startsWith("405");
        assertThat(request("HEAD", "/health")).isEqualTo("200");
    }

    @Test
    void shouldAnswerWhileAnotherCallerStalls() throws IOException {
        try (Socket stalled = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            stalled.getOutputStream().write("GET /met".getBytes(StandardCharsets.US_ASCII));

            assertThat(get("/health")).isEqualTo("200 ok");
        }
    }

    @Test
    void shouldNameTheSettingWhenItsPortIsTaken() throws IOException {
        NodeConfig taken = config("monitoring = 127.0.0.1:" + server.port());

        assertThatThrownBy(() -> MonitoredNode.serve(taken, board))
                .isInstanceOf(ServerException.class)
                .hasMessageContaining("127.0.0.1:" + server.port(), "'monitoring'");
    }

    private NodeConfig config(String extraLine) throws IOException {
        return NodeConfig.load(Files.writeString(dir.resolve("node.conf"), """
                id = 0
                members = 127.0.0.1:9000
                dir = .
                shared-memory = .
                logins = logins.txt
                secret = for-this-test-only-0123456789
                """ + extraLine));
    }

    private static List<String> metricsIn(String text) {
        return Pattern.compile("tontine_[a-z_]+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private String get(String path) throws IOException {
        return request("GET", path);
    }

    private String request(String method, String path) throws IOException {
        HttpURLConnection call = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + server.port() + path).toURL().openConnection(Proxy.NO_PROXY);
        call.setRequestMethod(method);
        int status = call.getResponseCode();
        try (InputStream body = status == HttpURLConnection.HTTP_OK ? call.getInputStream() : call.getErrorStream()) {
            return (status + " " + new String(body.readAllBytes(), StandardCharsets.UTF_8)).strip();
        } finally {
            call.disconnect();
        }
    }
}
