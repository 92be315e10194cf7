package dev.tontine.server.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tontine.transport.Address;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MonitoringSettingTest {
    @ParameterizedTest
    @CsvSource({
        "tontine-0.example.net:9000, , 127.0.0.1:9009",
        "127.0.0.2:9000, , 127.0.0.2:9009",
        "tontine-0.example.net:7000, 0.0.0.0, 0.0.0.0:7009",
        "tontine-0.example.net:7000, [::1]:8080, [::1]:8080",
        "tontine-0.example.net:7000, Off, "
    })
    void shouldListenOnLoopbackUnlessToldOtherwise(String member, String line, String expected) {
        MonitoringSetting setting = line == null ? MonitoringSetting.LOOPBACK : MonitoringSetting.parse(line);

        assertThat(setting.addressFor(Address.parseLocal(member))
                        .map(Address::toString)
                        .orElse(null))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"9009", "on", ":9009", "localhost:70000", "http://localhost:9009"})
    void shouldRefuseWhatIsNotAnAddress(String line) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MonitoringSetting.parse(line))
                .withMessageContaining(line);
    }
}
