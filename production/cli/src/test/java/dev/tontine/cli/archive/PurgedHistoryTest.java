package dev.tontine.cli.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.store.NodeArchive;
import dev.tontine.cli.Outcome;
import io.aeron.archive.codecs.CatalogHeaderEncoder;
import io.aeron.archive.codecs.RecordingDescriptorEncoder;
import io.aeron.archive.codecs.RecordingDescriptorHeaderEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that take a time or a position, on the fixture's node with its log purged below its snapshot. */
class PurgedHistoryTest {
    private static final String BUNDLE = Outcome.ROOT
            .resolve("archive-tools/src/test/fixtures/format-1/node.bundle")
            .toString();
    private static final long SNAPSHOT_POSITION = 7456;

    @TempDir
    static Path node;

    /** A real purge frees only whole 16 MB segments, so this moves the log's start in the catalog, as a purge does. */
    @BeforeAll
    static void restoreAndPurge() throws IOException {
        assertThat(Outcome.of("archive", "restore", BUNDLE, node.toString()).status())
                .isZero();
        Path file = node.resolve("archive/archive.catalog");
        UnsafeBuffer catalog = new UnsafeBuffer(Files.readAllBytes(file));
        int header = CatalogHeaderEncoder.BLOCK_LENGTH;
        int descriptor = header + RecordingDescriptorHeaderEncoder.BLOCK_LENGTH;
        new RecordingDescriptorEncoder().wrap(catalog, descriptor).startPosition(SNAPSHOT_POSITION);
        CRC32C checksum = new CRC32C();
        checksum.update(catalog.byteArray(), descriptor, catalog.getInt(header));
        new RecordingDescriptorHeaderEncoder().wrap(catalog, header).checksum((int) checksum.getValue());
        Files.write(file, catalog.byteArray());
        assertThat(NodeArchive.open(node).startPosition()).isEqualTo(SNAPSHOT_POSITION);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "replay --csv --from 2026-12-19 --to 2026-12-19",
                "replay --csv --from 2000 --to 3000",
                "replay --csv --to 3000",
                "replay --from 0",
                "replay --quiet --from 01:31:11 --to 01:31:18",
                "book --at 3000",
                "book --at 01:31:13",
                "explain --order s1 --from 2000",
                "explain --trade 1 --to 7000",
                "audit --from 2026-12-19",
                "audit --from 9000",
                "export --to 3000",
                "what-if --set guarantee=legacy --to 9000"
            })
    void shouldRefusePurgedHistoryUntilItsBundleIsNamed(String command) {
        Outcome refused = archive(command, node.toString());

        assertThat(refused.status()).as(refused.err()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains("--earlier");
        assertThat(archive(command, node.toString(), "--earlier", BUNDLE)).isEqualTo(archive(command, BUNDLE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "replay --from 7456",
                "replay --from 01:31:14 --to 01:31:18",
                "book --at 7456",
                "book --at 01:31:13.937236676"
            })
    void shouldAnswerFromWhatIsLeft(String command) {
        Outcome answer = archive(command, node.toString());

        assertThat(answer.status()).as(answer.err()).isZero();
        assertThat(answer.out()).isEqualTo(archive(command, BUNDLE).out());
    }

    @Test
    void shouldReplayWhatIsLeftWithANoteWhenNoStartIsGiven() {
        Outcome replay = archive("replay", node.toString());

        assertThat(replay.status()).isZero();
        assertThat(replay.err()).contains("purged");
    }

    private static Outcome archive(String command, String... more) {
        return Outcome.of(Stream.concat(Stream.of(("archive " + command).split(" ", -1)), Stream.of(more))
                .toArray(String[]::new));
    }
}
