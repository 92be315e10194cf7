package dev.tontine.node.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.archive.Fixture;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Snapshot;
import dev.tontine.engine.Engine;
import dev.tontine.engine.MessageSink;
import io.aeron.cluster.codecs.ClusterSessionDecoder;
import io.aeron.cluster.codecs.ConsensusModuleDecoder;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import io.aeron.cluster.codecs.PendingMessageTrackerDecoder;
import io.aeron.cluster.codecs.SnapshotMarkerDecoder;
import io.aeron.cluster.codecs.TimerDecoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RebuildTest {
    private final List<String> rebuilt = new ArrayList<>();
    private NodeArchive archive;
    private Snapshot taken;

    @BeforeEach
    void open(@TempDir Path dir) throws IOException {
        archive = NodeArchive.open(Fixture.unpackTo(dir));
        taken = archive.snapshots().get(0);
    }

    @Test
    void shouldWriteFromTheLogWhatAeronAndTheLiveEngineWrote() throws IOException {
        List<String> live = new ArrayList<>();
        archive.read(taken, into(live), into(live));

        SnapshotPipe.Summary summary = rebuild(taken.position());

        assertThat(live).anyMatch(record -> record.startsWith("session"));
        assertThat(rebuilt).isEqualTo(live);
        assertThat(summary.term()).isEqualTo(taken.term().id());
    }

    @Test
    void shouldGoOnFromAnEarlierSnapshotIntoALaterTerm() throws IOException {
        Engine replayed =
                Replay.of(archive).run(new ReplayListener() {}).exchange().engine();

        SnapshotPipe.Summary summary = rebuild(archive.endPosition());

        assertThat(List.of(summary.eventHash(), summary.stateHash()))
                .containsExactly(replayed.eventHash(), replayed.stateHash());
        assertThat(summary.term())
                .isEqualTo(archive.terms().get(archive.terms().size() - 1).id());
    }

    @Test
    void shouldRefuseAPositionAtWhichNoEntryEnds() {
        assertThatThrownBy(() -> rebuild(taken.position() + 8)).hasMessageContaining("no entry of the log ends there");
    }

    private SnapshotPipe.Summary rebuild(long position) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Rebuild.write(archive, position, bytes);
        SnapshotPipe.Reader pipe = new SnapshotPipe.Reader(new ByteArrayInputStream(bytes.toByteArray()));
        pipe.copyRecording(into(rebuilt));
        SnapshotPipe.Summary summary = pipe.summary();
        pipe.copyRecording(into(rebuilt));
        return summary;
    }

    /** Keeps records byte for byte, but for the writer's release, and what a restart sets afresh or a leader alone knows. */
    private static MessageSink into(List<String> records) {
        MessageHeaderDecoder header = new MessageHeaderDecoder();
        return (record, offset, length) -> {
            boolean aerons = header.wrap(record, offset).schemaId() == MessageHeaderDecoder.SCHEMA_ID;
            switch (aerons ? header.templateId() : 0) {
                case TimerDecoder.TEMPLATE_ID, PendingMessageTrackerDecoder.TEMPLATE_ID -> {}
                case ClusterSessionDecoder.TEMPLATE_ID -> {
                    ClusterSessionDecoder session =
                            new ClusterSessionDecoder().wrapAndApplyHeader(record, offset, header);
                    records.add("session " + session.clusterSessionId() + " from " + session.openedLogPosition() + " "
                            + session.closeReason() + " " + session.responseStreamId() + session.responseChannel());
                }
                case SnapshotMarkerDecoder.TEMPLATE_ID ->
                    records.add(new SnapshotMarkerDecoder()
                            .wrapAndApplyHeader(record, offset, header)
                            .toString()
                            .replaceFirst("appVersion=\\d+", ""));
                case ConsensusModuleDecoder.TEMPLATE_ID ->
                    records.add(new ConsensusModuleDecoder()
                            .wrapAndApplyHeader(record, offset, header)
                            .toString());
                default -> {
                    byte[] bytes = new byte[length];
                    record.getBytes(offset, bytes);
                    records.add(HexFormat.of().formatHex(bytes));
                }
            }
        };
    }
}
