package dev.tontine.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.gateway.GatewayConfig;
import dev.tontine.input.InputException;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.server.login.Account;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExampleConfigsTest {
    private final String secretLine = "secret = " + Account.newSecret() + "\n";

    @TempDir
    Path dir;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void shouldNotLoadUntilGivenASecret(int id) {
        assertThatThrownBy(() -> NodeConfig.load(example(id)))
                .isInstanceOf(InputException.class)
                .hasMessageEndingWith("'secret' is missing");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void shouldDescribeOneClusterWithMonitoringOnLoopback(int id) throws IOException {
        NodeConfig config = load(Files.readString(example(id)));

        assertThat(config).isEqualTo(load(Files.readString(example(0))).forMember(id, config.dir()));
        assertThat(config.members()).hasSize(3).doesNotHaveDuplicates();
        assertThat(config.monitoringAddress()).contains(new Address("127.0.0.1", 9009));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void shouldOfferTheAddressThatPrometheusScrapes(int id) throws IOException {
        NodeConfig config = load(Files.readString(example(id)).replace("# monitoring =", "monitoring ="));
        Address address = config.monitoringAddress().orElseThrow();

        assertThat(address.host()).isEqualTo(config.host());
        assertThat(Distribution.DEPLOY.resolve("prometheus/prometheus.yaml"))
                .content()
                .contains("- " + address);
    }

    @Test
    void shouldDescribeAGatewayOfThatClusterWithTls() throws IOException {
        String text = Files.readString(Distribution.DEPLOY.resolve("config/gateway.conf"));
        GatewayConfig gateway = GatewayConfig.load(Files.writeString(dir.resolve("gateway.conf"), text + secretLine));

        assertThat(gateway.members())
                .isEqualTo(load(Files.readString(example(0))).members());
        assertThat(gateway.tls()).isPresent();
        assertThat(gateway.monitoringAddress()).contains(new Address("127.0.0.1", 9887));
    }

    @Test
    void shouldKeepANodeRunningWhenItsSnapshotProcessIsKilledForMemory() throws IOException {
        assertThat(Files.readAllLines(Distribution.DEPLOY.resolve("systemd/tontine.service")))
                .containsSubsequence("[Service]", "OOMPolicy=continue", "[Install]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tontine.service", "tontine-gateway.service"})
    void shouldPullInEachTargetThatAUnitWaitsFor(String unit) throws IOException {
        Properties settings = new Properties();
        settings.load(new StringReader(
                Files.readString(Distribution.DEPLOY.resolve("systemd").resolve(unit))));

        assertThat(settings.getProperty("Wants")).contains("time-sync.target").isEqualTo(settings.getProperty("After"));
    }

    @Test
    void shouldSendAlertsToAnAlertmanager() {
        assertThat(Distribution.DEPLOY.resolve("prometheus/prometheus.yaml"))
                .content()
                .containsPattern("(?m)^alerting:\\s+alertmanagers:");
    }

    private static Path example(int id) {
        return Distribution.DEPLOY.resolve("config/node-" + id + ".conf");
    }

    private NodeConfig load(String text) throws IOException {
        return NodeConfig.load(Files.writeString(dir.resolve("node.conf"), text + secretLine));
    }
}
