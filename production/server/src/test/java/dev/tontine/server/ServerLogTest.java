package dev.tontine.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerLogTest {
    @ParameterizedTest
    @CsvSource({
        "'', the cause is unknown",
        "2027-01-15T14:30:01Z WARN the heap is 0.25 GB, the cause is unknown",
        "WARNING: Failed to find a usable hardware address, the cause is unknown",
        "2027-01-15T14:30:01Z FATAL /srv/zürich is full|2027-01-15T14:30:02Z WARN late, /srv/zürich is full",
        "Error occurred during startup|Too small maximum heap, Error occurred during startup: Too small maximum heap",
        "Terminating due to java.lang.OutOfMemoryError, Terminating due to java.lang.OutOfMemoryError"
    })
    void theCauseOfAnExitComesFromTheLatestRunAndIsNeverAWarning(String lines, String cause, @TempDir Path dir)
            throws IOException {
        Path log = Files.writeString(dir.resolve("node.log"), "2027-01-15T14:30:00Z FATAL an earlier run's cause\n");
        ServerLog.markNewRun(log);
        Files.writeString(log, lines.replace('|', '\n') + "\n", StandardOpenOption.APPEND);

        assertThat(ServerLog.causeOfExit(log)).isEqualTo(cause);
    }

    @Test
    void theCauseIsFoundInALogTooLargeToReadWhole(@TempDir Path dir) throws IOException {
        Path log = dir.resolve("node.log");
        try (RandomAccessFile sparse = new RandomAccessFile(log.toFile(), "rw")) {
            sparse.seek(3L << 30);
            sparse.writeBytes("\n2027-01-15T14:30:01Z FATAL the disk is full\n");
        }

        assertThat(ServerLog.causeOfExit(log)).isEqualTo("the disk is full");
    }
}
