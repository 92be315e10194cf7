package dev.tontine.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.login.Account;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeapMonitorTest {
    private static final long GB = HeapBound.GB;

    private final PrintStream standardError = System.err;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private StatusBoard board;
    private HeapMonitor watch;

    @BeforeEach
    void watchAHeapOfThreeGigabytes(@TempDir Path dir) throws IOException {
        NodeConfig config =
                NodeConfig.load(Files.writeString(dir.resolve("node.conf"), """
                id = 0
                members = 127.0.0.1:9000
                dir = data
                shared-memory = .
                logins = logins.txt
                secret = %s
                """.formatted(Account.newSecret())));
        Files.createDirectories(config.runtimeDir());
        board = StatusBoard.create(config);
        watch = new HeapMonitor(board, config.maxSessions(), 3 * GB);
        System.setErr(new PrintStream(log, true, UTF_8));
    }

    @AfterEach
    void restoreStandardError() {
        System.setErr(standardError);
    }

    @Test
    void shouldWarnOnceOfEachFigureThatDoesNotFit() {
        assertThat(loggedFor(3 * GB))
                .hasLineCount(1)
                .containsPattern("WARN  the heap is 3.00 GB and the venue's limits can need 4.\\d\\d GB")
                .contains("-Xmx5g", "'limits' command");
        assertThat(board.get(Gauge.HEAP_NEEDED_BYTES)).isBetween(4 * GB, 5 * GB);
        assertThat(loggedFor(3 * GB)).isEmpty();
        assertThat(loggedFor(6 * GB)).hasLineCount(1).contains("-Xmx9g");
    }

    @Test
    void shouldSayThatTheLimitsFitOnlyAfterAWarning() {
        assertThat(loggedFor(GB)).isEmpty();
        assertThat(loggedFor(3 * GB)).contains("WARN");
        assertThat(loggedFor(GB)).hasLineCount(1).contains("INFO", "now fits");
    }

    private String loggedFor(long engineBytes) {
        log.reset();
        board.set(Gauge.ENGINE_MAX_HEAP_BYTES, engineBytes);
        watch.tick();
        return log.toString(UTF_8);
    }
}
