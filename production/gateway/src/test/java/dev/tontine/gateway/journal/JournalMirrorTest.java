package dev.tontine.gateway.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.server.Await;
import dev.tontine.server.Ports;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class JournalMirrorTest {
    private static final String SECRET = "a-secret-of-sixteen";
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final int port = Ports.freeBlock(11_000, 100, 2);
    private final List<Address> addresses =
            List.of(new Address(Ports.LOOPBACK, port), new Address(Ports.LOOPBACK, port + 1));
    private final List<Throwable> faults = new CopyOnWriteArrayList<>();

    @TempDir
    Path dir;

    @AfterEach
    void nothingFailed() {
        assertThat(faults).isEmpty();
    }

    @Test
    void shouldCopyEachJournalToThePeerAndSayHowMuchItHolds() throws IOException {
        Journals first = Journals.open(dir.resolve("0"));
        Journals second = Journals.open(dir.resolve("1"));
        try (JournalMirror mirror = mirror(first, 0, SECRET);
                ReportWriter writer = new ReportWriter(start(first, 1))) {
            append(writer, 3000);
            assertThat(mirror.lengthHeldOf(writer.segment())).as("alone").isEqualTo(Long.MAX_VALUE);
            try (JournalMirror peer = mirror(second, 1, SECRET)) {
                assertThat(Await.until(peer::isUpToDate, TIMEOUT)).isTrue();
                assertThat(second.of("a.0").get(0).file).hasSameBinaryContentAs(writer.segment().file);
                append(writer, 1);
                assertThat(Await.until(() -> mirror.lengthHeldOf(writer.segment()) == writer.end(), TIMEOUT))
                        .isTrue();

                start(second, 5000);
                assertThat(Await.until(() -> first.of("a.0").get(0).firstReport() == 5000, TIMEOUT))
                        .isTrue();
            }
            assertThat(Await.until(() -> mirror.peersCopying() == 0, TIMEOUT)).isTrue();
        }
    }

    @Test
    void shouldGiveNothingToOneWithAnotherSecret() throws IOException {
        Journals first = Journals.open(dir.resolve("0"));
        Journals second = Journals.open(dir.resolve("1"));
        start(first, 1);
        try (JournalMirror mirror = mirror(first, 0, SECRET);
                JournalMirror stranger = mirror(second, 1, "another-secret-altogether")) {
            assertThat(Await.until(stranger::isUpToDate, TIMEOUT)).isTrue();
            assertThat(second.of("a.0")).isEmpty();
            assertThat(mirror.peersCopying()).isZero();
        }
    }

    private JournalMirror mirror(Journals journals, int id, String secret) throws IOException {
        return new JournalMirror(journals, addresses.get(id), List.of(addresses.get(1 - id)), secret, faults::add);
    }

    private static ReportPosition start(Journals journals, long firstReport) {
        return SegmentCheckpoint.write(
                journals, "a.0", firstReport, Format.NEWEST, lines -> lines.accept(new Fields().add(1, firstReport)));
    }

    private static void append(ReportWriter writer, int records) {
        IntStream.range(0, records).forEach(i -> writer.add(new UnsafeBuffer(new byte[4000]), 0, 1000 + i));
        writer.flush();
    }
}
