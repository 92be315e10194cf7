package dev.tontine.node.snapshot;

import dev.tontine.engine.MessageSink;
import dev.tontine.node.AeronSettings;
import io.aeron.Aeron;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.codecs.ClientSessionDecoder;
import io.aeron.cluster.codecs.ClientSessionEncoder;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.codecs.ClusterSessionDecoder;
import io.aeron.cluster.codecs.ClusterSessionEncoder;
import io.aeron.cluster.codecs.ClusterTimeUnit;
import io.aeron.cluster.codecs.ConsensusModuleDecoder;
import io.aeron.cluster.codecs.ConsensusModuleEncoder;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import io.aeron.cluster.codecs.MessageHeaderEncoder;
import io.aeron.cluster.codecs.NewLeadershipTermEventDecoder;
import io.aeron.cluster.codecs.SessionCloseEventDecoder;
import io.aeron.cluster.codecs.SessionOpenEventDecoder;
import io.aeron.cluster.codecs.SnapshotMark;
import io.aeron.cluster.codecs.SnapshotMarkerDecoder;
import io.aeron.cluster.codecs.SnapshotMarkerEncoder;
import io.aeron.cluster.service.ClusteredServiceContainer;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/**
 * Aeron's own part of a snapshot, the term and the open sessions, rebuilt from an earlier snapshot and the log. It holds
 * no timers, since the service schedules them again in every term, and no service messages, since none are sent.
 */
final class ConsensusSnapshot {
    // Aeron numbers a service's messages upwards from this value.
    private static final long NO_SERVICE_MESSAGE = Long.MIN_VALUE;

    private final Map<Long, Session> open = new TreeMap<>();
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final ExpandableArrayBuffer record = new ExpandableArrayBuffer();
    private final MessageHeaderEncoder recordHeader = new MessageHeaderEncoder();
    private long nextSessionId = 1;
    private long term = Aeron.NULL_VALUE;

    private static final class Session {
        long correlationId;
        long openedPosition;
        int streamId;
        String channel = "";
        byte[] principal = new byte[0];
    }

    long term() {
        return term;
    }

    /** Loads one of Aeron's records from a snapshot. The service's records come before the consensus module's. */
    void restore(DirectBuffer bytes, int offset) {
        switch (header.wrap(bytes, offset).templateId()) {
            case SnapshotMarkerDecoder.TEMPLATE_ID ->
                term = new SnapshotMarkerDecoder()
                        .wrapAndApplyHeader(bytes, offset, header)
                        .leadershipTermId();
            case ConsensusModuleDecoder.TEMPLATE_ID ->
                nextSessionId = Math.max(
                        nextSessionId,
                        new ConsensusModuleDecoder()
                                .wrapAndApplyHeader(bytes, offset, header)
                                .nextSessionId());
            case ClientSessionDecoder.TEMPLATE_ID ->
                restore(new ClientSessionDecoder().wrapAndApplyHeader(bytes, offset, header));
            case ClusterSessionDecoder.TEMPLATE_ID ->
                restore(new ClusterSessionDecoder().wrapAndApplyHeader(bytes, offset, header));
            default -> {}
        }
    }

    /** Applies the log entry that ends at a position. */
    void apply(DirectBuffer bytes, int offset, long position) {
        switch (header.wrap(bytes, offset).templateId()) {
            case SessionOpenEventDecoder.TEMPLATE_ID ->
                open(new SessionOpenEventDecoder().wrapAndApplyHeader(bytes, offset, header), position);
            case SessionCloseEventDecoder.TEMPLATE_ID ->
                open.remove(new SessionCloseEventDecoder()
                        .wrapAndApplyHeader(bytes, offset, header)
                        .clusterSessionId());
            case NewLeadershipTermEventDecoder.TEMPLATE_ID ->
                term = new NewLeadershipTermEventDecoder()
                        .wrapAndApplyHeader(bytes, offset, header)
                        .leadershipTermId();
            default -> {}
        }
    }

    /** Writes the records that go before the exchange's own in the service's recording. */
    void writeForService(long position, MessageSink out) {
        long type = ClusteredServiceContainer.Configuration.SNAPSHOT_TYPE_ID;
        mark(type, position, SnapshotMark.BEGIN, out);
        open.forEach((id, session) -> emit(
                new ClientSessionEncoder()
                        .wrapAndApplyHeader(record, 0, recordHeader)
                        .clusterSessionId(id)
                        .responseStreamId(session.streamId)
                        .responseChannel(session.channel)
                        .putEncodedPrincipal(session.principal, 0, session.principal.length)
                        .limit(),
                out));
        mark(type, position, SnapshotMark.END, out);
    }

    /** Writes the whole of the consensus module's recording. */
    void writeForConsensus(long position, MessageSink out) {
        long type = ConsensusModule.Configuration.SNAPSHOT_TYPE_ID;
        mark(type, position, SnapshotMark.BEGIN, out);
        emit(
                new ConsensusModuleEncoder()
                        .wrapAndApplyHeader(record, 0, recordHeader)
                        .nextSessionId(nextSessionId)
                        .nextServiceSessionId(NO_SERVICE_MESSAGE + 1)
                        .logServiceSessionId(NO_SERVICE_MESSAGE)
                        .pendingMessageCapacity(0)
                        .limit(),
                out);
        open.forEach((id, session) -> emit(
                new ClusterSessionEncoder()
                        .wrapAndApplyHeader(record, 0, recordHeader)
                        .clusterSessionId(id)
                        .correlationId(session.correlationId)
                        .openedLogPosition(session.openedPosition)
                        .timeOfLastActivity(Aeron.NULL_VALUE)
                        .closeReason(CloseReason.NULL_VAL)
                        .responseStreamId(session.streamId)
                        .responseChannel(session.channel)
                        .limit(),
                out));
        mark(type, position, SnapshotMark.END, out);
    }

    private void restore(ClientSessionDecoder saved) {
        Session session = add(saved.clusterSessionId(), saved.responseStreamId(), saved.responseChannel());
        session.principal = new byte[saved.encodedPrincipalLength()];
        saved.getEncodedPrincipal(session.principal, 0, session.principal.length);
    }

    private void restore(ClusterSessionDecoder saved) {
        Session session = open.get(saved.clusterSessionId());
        if (session != null) {
            session.correlationId = saved.correlationId();
            session.openedPosition = saved.openedLogPosition();
        }
    }

    private void open(SessionOpenEventDecoder entry, long position) {
        Session session = add(entry.clusterSessionId(), entry.responseStreamId(), entry.responseChannel());
        session.correlationId = entry.correlationId();
        session.openedPosition = position;
        session.principal = new byte[entry.encodedPrincipalLength()];
        entry.getEncodedPrincipal(session.principal, 0, session.principal.length);
    }

    private Session add(long id, int streamId, String channel) {
        Session session = new Session();
        session.streamId = streamId;
        session.channel = channel;
        open.put(id, session);
        nextSessionId = Math.max(nextSessionId, id + 1);
        return session;
    }

    private void mark(long type, long position, SnapshotMark mark, MessageSink out) {
        emit(
                new SnapshotMarkerEncoder()
                        .wrapAndApplyHeader(record, 0, recordHeader)
                        .typeId(type)
                        .logPosition(position)
                        .leadershipTermId(term)
                        .index(0)
                        .mark(mark)
                        .timeUnit(ClusterTimeUnit.NANOS)
                        .appVersion(AeronSettings.APP_VERSION)
                        .limit(),
                out);
    }

    private void emit(int length, MessageSink out) {
        out.accept(record, 0, length);
    }
}
