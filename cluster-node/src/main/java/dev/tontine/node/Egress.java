package dev.tontine.node;

import dev.tontine.node.state.EgressSession;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.Spill;
import dev.tontine.server.ServerLog;
import io.aeron.Publication;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.codecs.MessageHeaderEncoder;
import io.aeron.cluster.codecs.SessionMessageHeaderEncoder;
import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import io.aeron.exceptions.AeronException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The leader's publications to its client sessions.
 *
 * <p>{@code ClientSession.offer} may be called only while a log entry is being applied, so a backlog would wait for the
 * next entry, and a heartbeat would need an entry of its own. Sending changes no replicated state here, so this class
 * adds its own publication to each session's response channel, and writes between entries. One message then answers all
 * the entries that were just applied.
 */
final class Egress {
    private static final long NO_TERM = -1;

    private final List<Link> links = new ArrayList<>();
    private final Cluster cluster;
    private final SpillFiles spills;
    private long termId = NO_TERM;

    Egress(Cluster cluster) {
        this.cluster = cluster;
        spills = new SpillFiles(cluster.context().clusterDir().toPath(), SpillFiles.MAX_BYTES);
    }

    void onNewTerm(long leadershipTermId) {
        termId = leadershipTermId;
    }

    void open(ClientSession session, Exchange exchange) {
        links.add(new Link(session, exchange));
    }

    void close(long sessionId) {
        links.stream().filter(link -> link.sessionId == sessionId).forEach(Link::close);
        links.removeIf(link -> link.sessionId == sessionId);
    }

    void closeAll() {
        links.forEach(Link::close);
        links.clear();
        termId = NO_TERM;
    }

    int flush(long nowNs) {
        // Clients ignore messages from an earlier term, so a new leader waits for the entry that opens its own term.
        if (termId == NO_TERM) {
            return 0;
        }
        int sent = 0;
        for (int i = 0; i < links.size(); i++) {
            sent += links.get(i).flush(nowNs);
        }
        return sent;
    }

    /** Sends the heartbeats that are due, in the middle of a long command. */
    void keepAlive(long nowNs) {
        for (int i = 0; i < links.size() && termId != NO_TERM; i++) {
            links.get(i).egressSession.keepAlive(nowNs);
        }
    }

    private final class Link implements EgressSession.Wire {
        private static final int MAX_HEAD_LENGTH = 128;

        private final long sessionId;
        private final long registrationId;
        private final SpillFiles.File spill;
        private final EgressSession egressSession;
        private final UnsafeBuffer heads =
                new UnsafeBuffer(new byte[AeronCluster.SESSION_HEADER_LENGTH + MAX_HEAD_LENGTH]);
        private final SessionMessageHeaderEncoder sessionHeader = new SessionMessageHeaderEncoder();
        private @Nullable Publication publication;
        private boolean failed;

        Link(ClientSession session, Exchange exchange) {
            sessionId = session.id();
            registrationId = cluster.aeron().asyncAddPublication(session.responseChannel(), session.responseStreamId());
            spill = spills.newFile(sessionId);
            egressSession = exchange.newEgressSession(sessionId, this);
            sessionHeader
                    .wrapAndApplyHeader(heads, 0, new MessageHeaderEncoder())
                    .clusterSessionId(sessionId);
        }

        int flush(long nowNs) {
            if (publication == null && !failed) {
                try {
                    publication = cluster.aeron().getPublication(registrationId);
                } catch (AeronException e) {
                    failed = true;
                    ServerLog.warn("cannot reach session " + sessionId + ": " + ServerLog.describe(e));
                }
            }
            return publication == null ? 0 : egressSession.flush(nowNs);
        }

        @Override
        public boolean offer(DirectBuffer head, int headLength, DirectBuffer body, int offset, int length) {
            sessionHeader.leadershipTermId(termId).timestamp(cluster.time());
            heads.putBytes(AeronCluster.SESSION_HEADER_LENGTH, head, 0, headLength);
            int headsLength = AeronCluster.SESSION_HEADER_LENGTH + headLength;
            try {
                return publication != null && publication.offer(heads, 0, headsLength, body, offset, length) > 0;
            } catch (IllegalArgumentException tooLongForThisClientsStream) {
                close();
                return false;
            }
        }

        @Override
        public Spill spill() {
            return spill;
        }

        @Override
        public int memberId() {
            return cluster.memberId();
        }

        @Override
        public long term() {
            return termId;
        }

        void close() {
            if (!failed) {
                cluster.aeron().asyncRemovePublication(registrationId);
            }
            egressSession.close();
            spill.close();
            publication = null;
            failed = true;
        }
    }
}
