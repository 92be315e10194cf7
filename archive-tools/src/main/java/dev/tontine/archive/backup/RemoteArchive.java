package dev.tontine.archive.backup;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.SnapshotBeginDecoder;
import dev.tontine.schema.session.SnapshotEndDecoder;
import dev.tontine.server.Await;
import dev.tontine.server.ServerException;
import dev.tontine.transport.EasingIdleStrategy;
import io.aeron.Aeron;
import io.aeron.Image;
import io.aeron.ImageFragmentAssembler;
import io.aeron.Subscription;
import io.aeron.archive.client.AeronArchive;
import io.aeron.archive.codecs.RecordingSignal;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import io.aeron.cluster.codecs.SnapshotMark;
import io.aeron.cluster.codecs.SnapshotMarkerDecoder;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import io.aeron.security.CredentialsSupplier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.IdleStrategy;

/** A session with one member's archive. */
final class RemoteArchive implements AutoCloseable {
    private static final int LOG_STREAM = ConsensusModule.Configuration.LOG_STREAM_ID_DEFAULT;
    private static final int STATE_STREAM = ClusteredServiceContainer.Configuration.SNAPSHOT_STREAM_ID_DEFAULT;
    private static final int CONSENSUS_STREAM = ConsensusModule.Configuration.SNAPSHOT_STREAM_ID_DEFAULT;
    private static final int REPLAY_STREAM = 1000;
    private static final int POLL_LIMIT = 256;
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** A recording as the archive lists it. Its stop is negative while it is being written. */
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

    /** The time in a part of a snapshot, if it is the part that opens the exchange's state. */
    static OptionalLong stateTimeIn(DirectBuffer part, int offset, int length) {
        return Framing.holds(part, offset, length, SnapshotBeginDecoder.TEMPLATE_ID, SnapshotBeginDecoder.BLOCK_LENGTH)
                ? OptionalLong.of(part.getLong(
                        offset + Framing.HEADER_LENGTH + SnapshotBeginDecoder.timeNsEncodingOffset(), Framing.ORDER))
                : OptionalLong.empty();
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
     * Finds the snapshot at a position, and reads it through.
     *
     * @param stateTimeNs the time in its state, which tells it from another cluster's
     * @return the recordings of all earlier snapshots, or empty if the member does not hold that one whole
     */
    Optional<List<Listed>> snapshotsBefore(long position, long stateTimeNs) {
        List<Listed> finished = new ArrayList<>(list());
        finished.removeIf(recording -> recording.streamId == LOG_STREAM || recording.stop <= recording.start);
        Set<Integer> missing = new HashSet<>(List.of(STATE_STREAM, CONSENSUS_STREAM));
        while (!missing.isEmpty() && !finished.isEmpty()) {
            Listed newest = finished.remove(finished.size() - 1);
            Markers found = read(newest);
            boolean whole = found.position == position
                    && (newest.streamId == CONSENSUS_STREAM || (found.stateEnded && found.stateTimeNs == stateTimeNs));
            if (whole) {
                missing.remove(newest.streamId);
            } else if (found.position < position) {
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

    /** The archive answers first and deletes afterwards, and signals when it has. */
    private void awaitDeletion(Listed recording) {
        if (!Await.until(() -> archive.pollForRecordingSignals() >= 0 && deleted.remove(recording.id), TIMEOUT)) {
            throw new ServerException("the node has not confirmed deleting from recording " + recording.id);
        }
    }

    /** Has the archive send a recording, which it checks frame by frame. */
    private Markers read(Listed recording) {
        Markers markers = new Markers();
        try (Subscription subscription = aeron.addSubscription(replayChannel, REPLAY_STREAM)) {
            String channel = Await.value(
                            () -> Optional.ofNullable(subscription.tryResolveChannelEndpointPort()), TIMEOUT)
                    .orElseThrow(() -> new ServerException("cannot listen on " + replayChannel));
            int session = (int) archive.startReplay(
                    recording.id, recording.start, recording.stop - recording.start, channel, REPLAY_STREAM);
            Image image = Await.value(() -> Optional.ofNullable(subscription.imageBySessionId(session)), TIMEOUT)
                    .orElseThrow(() -> new ServerException("the node did not send recording " + recording.id));
            ImageFragmentAssembler messages = new ImageFragmentAssembler(markers);
            IdleStrategy idle = new EasingIdleStrategy();
            while (image.position() < recording.stop && !image.isClosed() && !image.isEndOfStream()) {
                idle.idle(image.poll(messages, POLL_LIMIT));
            }
            archive.checkForErrorResponse();
        }
        return markers;
    }

    /** Notes the end of Aeron's part of a snapshot, and of the exchange's. */
    private static final class Markers implements FragmentHandler {
        private final MessageHeaderDecoder header = new MessageHeaderDecoder();
        private long position = Long.MAX_VALUE;
        private long stateTimeNs;
        private boolean stateEnded;

        @Override
        public void onFragment(DirectBuffer bytes, int offset, int length, Header frame) {
            stateTimeNs = stateTimeIn(bytes, offset, length).orElse(stateTimeNs);
            stateEnded = Framing.holds(
                    bytes, offset, length, SnapshotEndDecoder.TEMPLATE_ID, SnapshotEndDecoder.BLOCK_LENGTH);
            if (header.wrap(bytes, offset).schemaId() == SnapshotMarkerDecoder.SCHEMA_ID
                    && header.templateId() == SnapshotMarkerDecoder.TEMPLATE_ID) {
                SnapshotMarkerDecoder marker = new SnapshotMarkerDecoder().wrapAndApplyHeader(bytes, offset, header);
                position = marker.mark() == SnapshotMark.END ? marker.logPosition() : Long.MAX_VALUE;
            }
        }
    }
}
