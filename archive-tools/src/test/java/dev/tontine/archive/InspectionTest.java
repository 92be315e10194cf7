package dev.tontine.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.store.Checkpoints;
import dev.tontine.archive.store.DamageException;
import dev.tontine.archive.store.Inspection;
import dev.tontine.archive.store.LogCursor;
import dev.tontine.archive.store.NodeArchive;
import io.aeron.archive.codecs.CatalogHeaderDecoder;
import io.aeron.archive.codecs.RecordingDescriptorEncoder;
import io.aeron.archive.codecs.RecordingDescriptorHeaderDecoder;
import io.aeron.archive.codecs.RecordingDescriptorHeaderEncoder;
import io.aeron.cluster.RecordingLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;
import org.agrona.IoUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a starting node makes of 0.1.0's files, sound and damaged. */
class InspectionTest {
    private final List<String> warnings = new ArrayList<>();
    private Path node;
    private List<Object> sound;

    @BeforeEach
    void unpack(@TempDir Path dir) throws IOException {
        node = Fixture.unpackTo(dir.resolve("node"));
        sound = startingPoint();
    }

    @Test
    void shouldPassSoundFilesWithoutAWord() throws IOException {
        Inspection.Start start = inspect();

        assertThat(warnings).isEmpty();
        assertThat(start.snapshotFiles()).hasSize(2);
        assertThat(start.checkpoint()).isEqualTo(NodeArchive.open(node).lastCheckpoint());
        assertThat(startingPoint()).isEqualTo(sound);
    }

    @Test
    void shouldDoWithoutADamagedSnapshotAndNameIt() throws IOException {
        Disk.flip(node.resolve("archive/1-0.rec"), 5000, 1);

        assertThat(inspect().snapshotFiles()).isEmpty();

        assertThat(warnings).singleElement().asString().contains("1-0.rec", "starting from log position 0 instead");
        try (RecordingLog index = new RecordingLog(node.resolve("cluster").toFile(), false)) {
            assertThat(index.getLatestSnapshot(0)).isNull();
        }
    }

    @Test
    void shouldNotForgetATermThatTheNodeHasApplied() throws IOException {
        Path index = node.resolve("cluster/recording.log");
        Files.write(index, Arrays.copyOf(Files.readAllBytes(index), 3 * 64));

        assertThatThrownBy(this::inspect).hasMessageContaining("recording.log: it lacks term 1");
    }

    @ParameterizedTest
    @CsvSource({"false, a half-written frame", "true, a damaged frame and the frames after it"})
    void shouldAgreeWithTheArchiveToolsOnWhatATornEndIs(boolean framesFollow, String expected) throws IOException {
        List<Long> starts = new ArrayList<>(List.of(0L));
        for (LogCursor entries = NodeArchive.open(node).entriesFrom(0); entries.next(); ) {
            starts.add(entries.position());
        }
        long bad = starts.get(starts.size() - (framesFollow ? 3 : 2));
        leaveAsAfterACrash(bad);
        Disk.flip(node.resolve("archive/0-0.rec"), bad + 40, 1);

        if (framesFollow) {
            assertThatThrownBy(() -> Events.of(node)).hasMessageContaining("(position " + bad + ")");
        } else {
            assertThat(NodeArchive.open(node).faults())
                    .singleElement()
                    .asString()
                    .contains("the last frame is torn");
        }
        inspect();

        assertThat(warnings).singleElement().asString().contains("cutting off " + expected + " at position " + bad);
        assertThat(NodeArchive.open(node).endPosition()).isEqualTo(bad);
        assertThat(NodeArchive.open(node).faults()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "archive/0-0.rec, 20",
        "archive/1-0.rec, 10",
        "archive/2-0.rec, 10",
        "archive/archive.catalog, 40",
        "cluster/recording.log, 120",
        "checkpoints.dat, 10"
    })
    void shouldNameTheFileOrLeaveTheNodeWhereItWas(String name, int trials) throws IOException {
        Path file = node.resolve(name);
        byte[] whole = Files.readAllBytes(file);
        SplittableRandom random = new SplittableRandom(name.hashCode());
        Files.delete(file);
        assertNamedOrHarmless(file, "missing");
        for (int trial = 0; trial < trials; trial++) {
            int at = random.nextInt(whole.length);
            byte[] damaged = trial % 5 == 0 ? Arrays.copyOf(whole, at) : whole.clone();
            if (damaged.length == whole.length) {
                damaged[at] ^= (byte) (1 << random.nextInt(8));
            }
            Files.write(file, damaged);
            assertNamedOrHarmless(file, "trial " + trial + ", at byte " + at);
        }
    }

    private void assertNamedOrHarmless(Path file, String harm) throws IOException {
        String refusal = "";
        try {
            inspect();
        } catch (DamageException e) {
            refusal = e.getMessage();
        }
        if (refusal.isEmpty()) {
            assertThat(startingPoint()).as(harm).isEqualTo(sound);
        } else {
            assertThat(refusal).as(harm).contains(file.toString());
        }
        IoUtil.delete(node.toFile(), false);
        Fixture.unpackTo(node);
    }

    /** Makes the catalog forget where the log ends, and drops the checkpoints beyond a position. */
    private void leaveAsAfterACrash(long confirmedPosition) throws IOException {
        Checkpoints.cutBack(node.resolve("checkpoints.dat"), confirmedPosition);
        Path file = node.resolve("archive/archive.catalog");
        UnsafeBuffer catalog = new UnsafeBuffer(Files.readAllBytes(file));
        RecordingDescriptorHeaderDecoder header = new RecordingDescriptorHeaderDecoder()
                .wrap(catalog, CatalogHeaderDecoder.BLOCK_LENGTH, RecordingDescriptorHeaderDecoder.BLOCK_LENGTH, 0);
        new RecordingDescriptorEncoder()
                .wrap(catalog, header.limit())
                .stopPosition(-1)
                .stopTimestamp(-1);
        CRC32C checksum = new CRC32C();
        checksum.update(catalog.byteArray(), header.limit(), header.length());
        new RecordingDescriptorHeaderEncoder().wrap(catalog, header.offset()).checksum((int) checksum.getValue());
        Files.write(file, catalog.byteArray());
    }

    private Inspection.Start inspect() throws IOException {
        return Inspection.of(node, true, warnings::add);
    }

    /** The terms as Aeron reads them, and the state that the snapshot of its choice and the log lead to. */
    private List<Object> startingPoint() {
        try (RecordingLog index = new RecordingLog(node.resolve("cluster").toFile(), false)) {
            RecordingLog.Entry snapshot = index.getLatestSnapshot(0);
            long from = snapshot == null ? 0 : snapshot.logPosition;
            Replay.Outcome end =
                    new Replay(NodeArchive.open(node), Moment.position(from), Moment.END).run(new ReplayListener() {});
            assertThat(end.startPosition()).isEqualTo(from);
            List<String> terms = index.entries().stream()
                    .filter(entry -> entry.isValid && entry.type == RecordingLog.ENTRY_TYPE_TERM)
                    .map(term ->
                            term.leadershipTermId + " from " + term.termBaseLogPosition + " to " + term.logPosition)
                    .toList();
            return List.of(terms, end.position(), end.exchange().engine().stateHash());
        }
    }
}
