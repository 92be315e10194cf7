package dev.tontine.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.input.InputException;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatewayConfigTest {
    private static final String MIN = "members = 127.0.0.1:9000\ndir = .\nlogins = logins.txt\n";

    @TempDir
    Path dir;

    @Test
    void shouldListenOnLoopbackUnlessToldOtherwise() throws IOException {
        GatewayConfig config = load(MIN + "extended = a, b");
        assertThat(config.fix()).hasToString("127.0.0.1:9878");
        assertThat(config.monitoringAddress()).contains(new Address("127.0.0.1", 9887));
        assertThat(config.policy().extended()).containsExactlyInAnyOrder("a", "b");
        assertThat(load(MIN + "fix = 0.0.0.0:9878\nallow-unencrypted = yes").tls())
                .isEmpty();
        assertThat(load(MIN + "fix = 0.0.0.0:9878\ntls-certificate = c.pem\ntls-key = k.pem")
                        .tls())
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "fix = 0.0.0.0:9878; say 'allow-unencrypted = yes'",
                "fix = 9878; is not a host and a port",
                "tls-key = k.pem; 'tls-certificate' is missing",
                "gateways = a:1, b:1; 'id' is missing",
                "max-rte = 5; did you mean 'max-rate'"
            })
    void shouldNameWhatIsWrong(String line, String message) {
        assertThatThrownBy(() -> load(MIN + line))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private GatewayConfig load(String text) throws IOException {
        return GatewayConfig.load(Files.writeString(dir.resolve("gateway.conf"), text));
    }
}
