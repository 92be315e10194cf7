package dev.tontine.archive.store;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.SnapshotEndDecoder;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import io.aeron.cluster.codecs.SnapshotMark;
import io.aeron.cluster.codecs.SnapshotMarkerDecoder;
import io.aeron.cluster.service.ClusteredServiceContainer;

/** Reads a listed snapshot through, to see that it is whole and is the one that its entries say. */
record SnapshotCheck(Catalog catalog, Recording log) {
    private static final int STATE_STREAM = ClusteredServiceContainer.Configuration.SNAPSHOT_STREAM_ID_DEFAULT;
    private static final int CONSENSUS_STREAM = ConsensusModule.Configuration.SNAPSHOT_STREAM_ID_DEFAULT;

    /** Throws a {@link DamageException} unless a node could start from it. */
    void requireSound(Snapshot snapshot) {
        if (snapshot.position() < log.start() || snapshot.position() > log.stop()) {
            throw misListed(snapshot, "lies outside the log");
        }
        read(snapshot, snapshot.stateRecordingId(), STATE_STREAM);
        read(snapshot, snapshot.consensusRecordingId(), CONSENSUS_STREAM);
    }

    private void read(Snapshot snapshot, long recordingId, int streamId) {
        Recording listed = catalog.find(recordingId)
                .filter(recording -> recording.streamId() == streamId)
                .orElseThrow(
                        () -> misListed(snapshot, "is not in " + log.files().nameOf(NodeFiles.CATALOG)));
        Recording recording = listed.endingAt(RecordingEnd.of(listed).position());
        MessageHeaderDecoder header = new MessageHeaderDecoder();
        boolean ended = false;
        for (MessageCursor records = new MessageCursor(recording, recording.start()); records.next(); ) {
            header.wrap(records.bytes(), records.offset());
            if (header.schemaId() == SnapshotMarkerDecoder.SCHEMA_ID
                    && header.templateId() == SnapshotMarkerDecoder.TEMPLATE_ID) {
                SnapshotMarkerDecoder marker =
                        new SnapshotMarkerDecoder().wrapAndApplyHeader(records.bytes(), records.offset(), header);
                if (marker.logPosition() != snapshot.position()
                        || marker.leadershipTermId() != snapshot.term().id()) {
                    throw misListed(snapshot, "is another than its recording holds");
                }
                ended = streamId == CONSENSUS_STREAM && marker.mark() == SnapshotMark.END;
            } else {
                ended = Framing.holds(
                        records.bytes(),
                        records.offset(),
                        records.length(),
                        SnapshotEndDecoder.TEMPLATE_ID,
                        SnapshotEndDecoder.BLOCK_LENGTH);
            }
        }
        if (!ended) {
            throw new DamageException(recording.place(recording.stop()) + ": the snapshot breaks off here");
        }
    }

    private DamageException misListed(Snapshot snapshot, String fault) {
        return new DamageException(log.files().nameOf(NodeFiles.INDEX) + ": the snapshot that it lists at position "
                + snapshot.position() + " " + fault);
    }
}
