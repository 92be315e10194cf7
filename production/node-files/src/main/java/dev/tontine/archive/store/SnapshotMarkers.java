package dev.tontine.archive.store;

import dev.tontine.engine.MessageSink;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.SnapshotBeginDecoder;
import dev.tontine.schema.session.SnapshotEndDecoder;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import io.aeron.cluster.codecs.SnapshotMark;
import io.aeron.cluster.codecs.SnapshotMarkerDecoder;
import io.aeron.cluster.service.ClusteredServiceContainer;
import org.agrona.DirectBuffer;

/** Takes the records of one of a snapshot's two recordings, and finds which snapshot it is and whether it is complete. */
public final class SnapshotMarkers implements MessageSink {
    public static final int STATE_STREAM = ClusteredServiceContainer.Configuration.SNAPSHOT_STREAM_ID_DEFAULT;
    public static final int CONSENSUS_STREAM = ConsensusModule.Configuration.SNAPSHOT_STREAM_ID_DEFAULT;

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private long position = Long.MAX_VALUE;
    private long term;
    private long stateTimeNs;
    private boolean endsWithAeronMarker;
    private boolean endsWithStateMarker;

    @Override
    public void accept(DirectBuffer record, int offset, int length) {
        endsWithAeronMarker = false;
        endsWithStateMarker =
                Framing.holds(record, offset, length, SnapshotEndDecoder.TEMPLATE_ID, SnapshotEndDecoder.BLOCK_LENGTH);
        if (Framing.holds(
                record, offset, length, SnapshotBeginDecoder.TEMPLATE_ID, SnapshotBeginDecoder.BLOCK_LENGTH)) {
            int timeAt = offset + Framing.HEADER_LENGTH + SnapshotBeginDecoder.timeNsEncodingOffset();
            stateTimeNs = record.getLong(timeAt, Framing.ORDER);
        } else if (header.wrap(record, offset).schemaId() == SnapshotMarkerDecoder.SCHEMA_ID
                && header.templateId() == SnapshotMarkerDecoder.TEMPLATE_ID) {
            SnapshotMarkerDecoder marker = new SnapshotMarkerDecoder().wrapAndApplyHeader(record, offset, header);
            endsWithAeronMarker = marker.mark() == SnapshotMark.END;
            position = endsWithAeronMarker ? marker.logPosition() : Long.MAX_VALUE;
            term = marker.leadershipTermId();
        }
    }

    /** The log position in Aeron's end marker, or {@link Long#MAX_VALUE} if there was no such marker. */
    public long position() {
        return position;
    }

    /** The time in the exchange's state, which only the service's recording holds. */
    public long stateTimeNs() {
        return stateTimeNs;
    }

    /** Whether the last record is the end marker that a recording of this stream must end with. */
    public boolean isComplete(int streamId) {
        return streamId == CONSENSUS_STREAM ? endsWithAeronMarker : endsWithStateMarker;
    }

    long term() {
        return term;
    }
}
