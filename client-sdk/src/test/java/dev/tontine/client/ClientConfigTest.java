package dev.tontine.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientConfigTest {
    private static final String FILE = """
            # Café's login
            Members: 10.0.0.1:9000; 10.0.0.2:9000\t[::1]:9000
            LOGIN = "alice"   # quoted

            secret=0123456789#abcdef
            cancel_on_disconnect = 5 s
            """;

    @TempDir
    Path dir;

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void readsAFileHoweverItWasSaved(String charset, boolean byteOrderMark) throws IOException {
        String text = (byteOrderMark ? "\uFEFF" : "") + FILE.replace("\n", "\r\n");

        assertThat(load(text.getBytes(charset))).hasToString("alice at 10.0.0.1:9000, 10.0.0.2:9000, [::1]:9000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            secret=      | secrte=        | :5: unknown setting 'secrte'; did you mean 'secret'?
            secret=      | secret         | :5: expected 'key = value'
            secret=      | #              | : 'secret' is missing
            10.0.0.2:9000 | 10.0.0.2      | :2: members: each member needs a host and a port, as in 10.0.0.1:9000
            :9000;       | :90000;        | :2: members: '10.0.0.1:90000' has a port above 65535
            5 s          | 2h             | :6: cancel-on-disconnect: the grace period must be from 0 to 1 hour
            """)
    void namesAFaultsLineAndCauseButNeverTheSecret(String good, String bad, String message) {
        assertThatThrownBy(() -> load(FILE.replace(good, bad).getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(ConfigException.class)
                .hasMessageEndingWith(message)
                .hasMessageNotContaining("abcdef");
    }

    @Test
    void refusesAMissingOrHugeFile() {
        assertThatThrownBy(() -> ClientConfig.load(dir.resolve("none"))).hasMessageEndingWith("no such file");
        assertThatThrownBy(() -> load(new byte[2 << 20])).hasMessageEndingWith("at most 1 MB");
    }

    private ClientConfig load(byte[] bytes) throws IOException {
        return ClientConfig.load(Files.write(dir.resolve("test.login"), bytes));
    }
}
