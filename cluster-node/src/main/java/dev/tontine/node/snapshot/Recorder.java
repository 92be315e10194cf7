package dev.tontine.node.snapshot;

import dev.tontine.node.AeronSettings;
import dev.tontine.server.ServerException;
import dev.tontine.transport.ProportionalIdleStrategy;
import io.aeron.Aeron;
import io.aeron.ChannelUri;
import io.aeron.ExclusivePublication;
import io.aeron.Publication;
import io.aeron.archive.client.AeronArchive;
import io.aeron.archive.codecs.SourceLocation;
import io.aeron.archive.status.RecordingPos;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.status.CountersReader;

/** Writes recordings into the node's running archive. */
final class Recorder implements AutoCloseable {
    // The archive's thread syncs the log too, so any command's answer may have to wait for a sync of this size.
    private static final int MAX_UNSYNCED_BYTES = 256 * 1024;

    private final IdleStrategy idle = new ProportionalIdleStrategy();
    private final Aeron aeron;
    private final AeronArchive archive;

    Recorder(AeronSettings settings) {
        aeron = Aeron.connect(settings.client());
        try {
            archive = AeronArchive.connect(settings.localArchive().aeron(aeron));
        } catch (RuntimeException e) {
            aeron.close();
            throw e;
        }
    }

    /** Records the pipe's next recording, and returns the recording's id once it is complete on disk. */
    long record(SnapshotPipe.Reader pipe, int streamId) throws IOException {
        long id;
        try (ExclusivePublication stream = aeron.addExclusivePublication(AeronSettings.SNAPSHOT_CHANNEL, streamId)) {
            String channel = ChannelUri.addSessionId(AeronSettings.SNAPSHOT_CHANNEL, stream.sessionId());
            archive.startRecording(channel, streamId, SourceLocation.LOCAL, true);
            await(() -> counterOf(stream) != CountersReader.NULL_COUNTER_ID);
            Recording recording = new Recording(stream, counterOf(stream));
            pipe.copyRecording(recording::append);
            recording.awaitSynced(stream.position());
            id = recording.id;
        }
        await(() -> archive.getStopPosition(id) != AeronArchive.NULL_POSITION);
        return id;
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(archive, aeron);
    }

    private int counterOf(Publication stream) {
        return RecordingPos.findCounterIdBySession(aeron.countersReader(), stream.sessionId(), archive.archiveId());
    }

    private void await(BooleanSupplier condition) {
        idle.reset();
        while (!condition.getAsBoolean()) {
            archive.checkForErrorResponse();
            idle.idle();
        }
    }

    private final class Recording {
        final long id;

        private final ExclusivePublication stream;
        private final int counterId;
        private long syncedPosition;

        Recording(ExclusivePublication stream, int counterId) {
            this.stream = stream;
            this.counterId = counterId;
            id = RecordingPos.getRecordingId(aeron.countersReader(), counterId);
        }

        void append(DirectBuffer record, int offset, int length) {
            for (long result; (result = stream.offer(record, offset, length)) < 0; idle.idle()) {
                requireActive();
                if (result == Publication.CLOSED) {
                    throw new ServerException("the media driver has stopped");
                }
            }
            if (stream.position() - syncedPosition > MAX_UNSYNCED_BYTES) {
                awaitSynced(stream.position() - MAX_UNSYNCED_BYTES / 2);
            }
        }

        void awaitSynced(long position) {
            await(() -> {
                syncedPosition = aeron.countersReader().getCounterValue(counterId);
                requireActive();
                return syncedPosition >= position;
            });
        }

        private void requireActive() {
            if (!RecordingPos.isActive(aeron.countersReader(), counterId, id)) {
                archive.checkForErrorResponse();
                throw new ServerException("the archive has stopped recording it");
            }
        }
    }
}
