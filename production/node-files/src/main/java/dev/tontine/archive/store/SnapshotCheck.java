package dev.tontine.archive.store;

/** Reads a whole snapshot, to check that it is complete and matches its entries in the index. */
record SnapshotCheck(Catalog catalog, Recording log) {

    /** Throws a {@link DamageException} unless a node could start from the snapshot. */
    void requireValid(Snapshot snapshot) {
        if (snapshot.position() < log.start() || snapshot.position() > log.stop()) {
            throw misListed(snapshot, "lies outside the log");
        }
        read(snapshot, snapshot.stateRecordingId(), SnapshotMarkers.STATE_STREAM);
        read(snapshot, snapshot.consensusRecordingId(), SnapshotMarkers.CONSENSUS_STREAM);
    }

    private void read(Snapshot snapshot, long recordingId, int streamId) {
        Recording listed = catalog.find(recordingId)
                .filter(recording -> recording.streamId() == streamId)
                .orElseThrow(
                        () -> misListed(snapshot, "is not in " + log.files().nameOf(NodeFiles.CATALOG)));
        Recording recording = listed.endingAt(RecordingEnd.of(listed).position());
        SnapshotMarkers markers = new SnapshotMarkers();
        for (MessageCursor records = new MessageCursor(recording, recording.start()); records.next(); ) {
            markers.accept(records.bytes(), records.offset(), records.length());
        }
        if (!markers.isComplete(streamId)) {
            throw new DamageException(recording.place(recording.stop()) + ": the snapshot breaks off here");
        }
        if (markers.position() != snapshot.position()
                || markers.term() != snapshot.term().id()) {
            throw misListed(snapshot, "is another than its recording holds");
        }
    }

    private DamageException misListed(Snapshot snapshot, String fault) {
        return log.files()
                .damaged(
                        NodeFiles.INDEX, "the snapshot that it lists at position " + snapshot.position() + " " + fault);
    }
}
