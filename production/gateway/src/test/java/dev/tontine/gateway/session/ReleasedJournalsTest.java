package dev.tontine.gateway.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.journal.ReportReader;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.journal.SegmentCheckpoint;
import dev.tontine.gateway.ledger.HeapBudget;
import dev.tontine.gateway.replica.Replica;
import dev.tontine.gateway.replica.SessionName;
import dev.tontine.gateway.replica.Storage;
import dev.tontine.gateway.wire.Envelope;
import dev.tontine.schema.session.LoginRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The journals that release 0.2.0 wrote give the messages that it sent, to the byte. */
class ReleasedJournalsTest {
    private static final Path FIXTURE =
            Path.of(System.getProperty("tontine.root"), "production/gateway/src/test/fixtures/0.2.0");

    @TempDir
    Path dir;

    @ParameterizedTest
    @ValueSource(ints = {0, 100_000})
    void shouldGiveEachMessageItsNumberAndContentWhereverTheOrdersAreKept(int ordersOnHeap) throws IOException {
        Storage storage = storageOf(unzip("journals.zip"), ordersOnHeap);
        Map<String, byte[]> sent = unzip("sent.zip");
        assertThat(sent).hasSameSizeAs(storage.journals().keys());
        sent.forEach((file, bytes) -> {
            try (Replica replica = new Replica(storage, nameIn(file))) {
                replica.follow(Integer.MAX_VALUE);
                Envelope envelope = new Envelope(
                        replica.sequence().dialect().version(),
                        "TONTINE",
                        nameIn(file).login());
                String[] expected = new String(bytes, ISO_8859_1).split("\n");
                SentMessage message = new SentMessage();
                for (int number = 1; number <= expected.length; number++) {
                    assertThat(replica.sequence().sent.readFrom(number, message))
                            .as(file)
                            .isTrue();
                    assertThat(message.encode(envelope, message.timeMs, Envelope.FIRST_TIME))
                            .as(file)
                            .hasToString(expected[number - 1]);
                }
                assertThat(replica.sequence().sent.next()).as(file).isEqualTo(expected.length + 1);
            }
        });
    }

    /** During an upgrade either release may start a segment, and the other must take that for its own. */
    @Test
    void shouldWriteTheSameJournalsFromTheSameReports() throws IOException {
        Map<String, byte[]> released = unzip("journals.zip");
        Storage from = storageOf(released, 0);
        Storage to = storageIn(dir.resolve("again"), 10);
        for (String file : unzip("sent.zip").keySet()) {
            SessionName name = nameIn(file);
            List<Segment> segments = from.journals().of(name.key());
            if (segments.get(segments.size() - 1).firstReport() > 1) {
                continue;
            }
            try (Replica replica = new Replica(to, name)) {
                for (int i = segments.size() - 1; i >= 0; i--) {
                    try (ReportReader reports = ReportReader.at(SegmentCheckpoint.endOf(segments.get(i)))) {
                        for (DirectBuffer report = reports.next(); report != null; report = reports.next()) {
                            replica.append(report, 0, report.capacity());
                        }
                    }
                }
            }
        }
        released.keySet().removeIf(journal -> journal.startsWith("third-day"));
        assertThat(released)
                .hasSizeGreaterThan(20)
                .allSatisfy((journal, bytes) ->
                        assertThat(dir.resolve("again").resolve(journal)).hasBinaryContent(bytes));
    }

    private Storage storageOf(Map<String, byte[]> journals, int ordersOnHeap) throws IOException {
        for (Map.Entry<String, byte[]> journal : journals.entrySet()) {
            Files.write(dir.resolve(journal.getKey()), journal.getValue());
        }
        return storageIn(dir, ordersOnHeap);
    }

    private static Storage storageIn(Path directory, int ordersOnHeap) throws IOException {
        return new Storage(
                Journals.open(directory),
                new HeapBudget(ordersOnHeap),
                Clocks.SYSTEM,
                Storage.Cadence.DEFAULT,
                Runnable::run);
    }

    private static SessionName nameIn(String file) {
        String[] parts = file.split("\\.", -1);
        return new SessionName(parts[0], LoginRole.valueOf(parts[1]), parts[2]);
    }

    private static Map<String, byte[]> unzip(String name) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(FIXTURE.resolve(name)))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), zip.readAllBytes());
            }
        }
        return entries;
    }
}
