package dev.tontine.archive.backup;

import dev.tontine.archive.store.SnapshotMarkers;
import dev.tontine.server.Await;
import dev.tontine.server.ServerException;
import dev.tontine.transport.ProportionalIdleStrategy;
import io.aeron.Aeron;
import io.aeron.Image;
import io.aeron.ImageFragmentAssembler;
import io.aeron.Subscription;
import io.aeron.archive.client.AeronArchive;
import io.aeron.archive.codecs.RecordingSignal;
import io.aeron.cluster.ConsensusModule;
import io.aeron.security.CredentialsSupplier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.agrona.concurrent.IdleStrategy;

/** A session with one member's archive. */
final class RemoteArchive implements AutoCloseable {
    private static final int LOG_STREAM = ConsensusModule.Configuration.LOG_STREAM_ID_DEFAULT;
    private static final int REPLAY_STREAM = 1000;
    private static final int POLL_LIMIT = 256;
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** A recording as the archive lists it. Its stop position is negative while it is being written. */
    record Listed(long id, int streamId, long start, long stop, int segmentLength, int termLength) {
        long segmentBase(long position) {
            return AeronArchive.segmentFileBasePosition(start, position, termLength, segmentLength);
        }
    }

    private final Set<Long> deleted = new HashSet<>();
    private final Aeron aeron;
    private final AeronArchive archive;
    private final String replayChannel;

    RemoteArchive(ToolDriver driver, Aeron aeron, String endpoint, CredentialsSupplier credentials) {
        this.aeron = aeron;
        replayChannel = driver.anyChannel();
        archive = AeronArchive.connect(driver.remoteArchive(credentials)
                .controlRequestChannel(ToolDriver.REMOTE_CONTROL + "|endpoint=" + endpoint)
                .recordingSignalConsumer((control, correlation, id, subscription, position, signal) -> {
                    if (signal == RecordingSignal.DELETE) {
                        deleted.add(id);
                    }
                })
                .aeron(aeron));
    }

    Listed log() {
        return list().stream()
                .filter(recording -> recording.streamId == LOG_STREAM)
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new ServerException("the node has no log yet"));
    }

    long recordedPosition() {
        return archive.getMaxRecordedPosition(log().id);
    }

    /**
     * Finds the snapshot at a position, and reads all of it.
     *
     * @param stateTimeNs the time in the snapshot's state, which distinguishes it from another cluster's snapshot
     * @return the recordings of all earlier snapshots, or empty if the member does not hold the whole snapshot
     */
    Optional<List<Listed>> snapshotsBefore(long position, long stateTimeNs) {
        List<Listed> finished = new ArrayList<>(list());
        finished.removeIf(recording -> recording.streamId == LOG_STREAM || recording.stop <= recording.start);
        Set<Integer> missing = new HashSet<>(List.of(SnapshotMarkers.STATE_STREAM, SnapshotMarkers.CONSENSUS_STREAM));
        while (!missing.isEmpty() && !finished.isEmpty()) {
            Listed newest = finished.remove(finished.size() - 1);
            SnapshotMarkers found = read(newest);
            boolean whole = found.position() == position
                    && found.isComplete(newest.streamId)
                    && (newest.streamId == SnapshotMarkers.CONSENSUS_STREAM || found.stateTimeNs() == stateTimeNs);
            if (whole) {
                missing.remove(newest.streamId);
            } else if (found.position() < position) {
                return Optional.empty();
            }
        }
        return missing.isEmpty() ? Optional.of(finished) : Optional.empty();
    }

    void purgeLogBelow(Listed log, long position) {
        archive.purgeSegments(log.id, position);
        awaitDeletion(log);
    }

    void purge(Listed recording) {
        archive.purgeRecording(recording.id);
        awaitDeletion(recording);
    }

    @Override
    public void close() {
        archive.close();
    }

    private List<Listed> list() {
        List<Listed> all = new ArrayList<>();
        archive.listRecordings(
                0,
                Integer.MAX_VALUE,
                (control,
                        correlation,
                        id,
                        startMs,
                        stopMs,
                        start,
                        stop,
                        initialTermId,
                        segmentLength,
                        termLength,
                        mtu,
                        session,
                        stream,
                        stripped,
                        original,
                        source) -> all.add(new Listed(id, stream, start, stop, segmentLength, termLength)));
        return all;
    }

    /** The archive answers first and deletes afterwards, and then sends a signal. */
    private void awaitDeletion(Listed recording) {
        if (!Await.until(() -> archive.pollForRecordingSignals() >= 0 && deleted.remove(recording.id), TIMEOUT)) {
            throw new ServerException("the node has not confirmed deleting from recording " + recording.id);
        }
    }

    /** Replays a recording. The archive verifies each frame's checksum as it sends. */
    private SnapshotMarkers read(Listed recording) {
        SnapshotMarkers markers = new SnapshotMarkers();
        try (Subscription subscription = aeron.addSubscription(replayChannel, REPLAY_STREAM)) {
            String channel = Await.value(
                            () -> Optional.ofNullable(subscription.tryResolveChannelEndpointPort()), TIMEOUT)
                    .orElseThrow(() -> new ServerException("cannot listen on " + replayChannel));
            int session = (int) archive.startReplay(
                    recording.id, recording.start, recording.stop - recording.start, channel, REPLAY_STREAM);
            Image image = Await.value(() -> Optional.ofNullable(subscription.imageBySessionId(session)), TIMEOUT)
                    .orElseThrow(() -> new ServerException("the node did not send recording " + recording.id));
            ImageFragmentAssembler messages = new ImageFragmentAssembler(
                    (record, offset, length, frame) -> markers.accept(record, offset, length));
            IdleStrategy idle = new ProportionalIdleStrategy();
            while (image.position() < recording.stop && !image.isClosed() && !image.isEndOfStream()) {
                idle.idle(image.poll(messages, POLL_LIMIT));
            }
            archive.checkForErrorResponse();
        }
        return markers;
    }
}
