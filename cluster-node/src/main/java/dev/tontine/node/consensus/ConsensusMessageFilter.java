package dev.tontine.node.consensus;

import dev.tontine.node.status.NodeRole;
import io.aeron.cluster.ClusterMember;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.ElectionState;
import io.aeron.cluster.client.ClusterEvent;
import io.aeron.cluster.codecs.AppendPositionDecoder;
import io.aeron.cluster.codecs.CanvassPositionDecoder;
import io.aeron.cluster.codecs.CommitPositionDecoder;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import io.aeron.cluster.codecs.MessageHeaderEncoder;
import io.aeron.cluster.codecs.NewLeadershipTermDecoder;
import io.aeron.cluster.codecs.RequestVoteDecoder;
import io.aeron.cluster.codecs.RequestVoteEncoder;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Sees each message from another member before Aeron does. It drops the messages that Aeron would act on unsafely, and
 * corrects what Aeron concludes from the others.
 */
final class ConsensusMessageFilter implements FragmentHandler {
    private static final long NO_LOG = -1;

    private final FragmentHandler aeron;
    private final AeronInternals internals;
    private final ConsensusStatus status;
    private final Quorum quorum;
    private final Canvassers canvassers;
    private final MemberVersions versions;
    private final ClusterMember[] members;
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final AppendPositionDecoder appendPosition = new AppendPositionDecoder();
    private final CanvassPositionDecoder canvass = new CanvassPositionDecoder();
    private final CommitPositionDecoder commit = new CommitPositionDecoder();
    private final NewLeadershipTermDecoder newTerm = new NewLeadershipTermDecoder();
    private final RequestVoteDecoder voteRequest = new RequestVoteDecoder();

    ConsensusMessageFilter(FragmentHandler aeron, Corrections corrections) {
        this.aeron = aeron;
        internals = corrections.internals;
        status = corrections.status;
        quorum = corrections.quorum;
        canvassers = corrections.canvassers;
        versions = corrections.versions;
        members = internals.members();
    }

    @Override
    public void onFragment(DirectBuffer buffer, int offset, int length, Header frame) {
        int template =
                header.wrap(buffer, offset).schemaId() == MessageHeaderDecoder.SCHEMA_ID ? header.templateId() : 0;
        if (template == MemberVersions.GREETING_ID) {
            versions.onGreeting(buffer, offset, length, frame.sessionId());
        } else if (template == AppendPositionDecoder.TEMPLATE_ID && status.role() == NodeRole.LEADER) {
            onAppendPosition(buffer, offset, length, frame);
        } else if (admits(template, buffer, offset, frame.sessionId())) {
            aeron.onFragment(buffer, offset, length, frame);
            quorum.ignoreDivergentLogs();
            stepDownIfLaterTerm(termOf(template, buffer, offset));
        }
    }

    private void onAppendPosition(DirectBuffer buffer, int offset, int length, Header frame) {
        int id = appendPosition.wrapAndApplyHeader(buffer, offset, header).followerMemberId();
        versions.onMessageFrom(id, frame.sessionId());
        if (isMember(id)) {
            long position = members[id].logPosition();
            long timeNs = members[id].timeOfLastAppendPositionNs();
            aeron.onFragment(buffer, offset, length, frame);
            quorum.afterAppendPosition(members[id], appendPosition.leadershipTermId(), position, timeNs);
        }
    }

    private boolean admits(int template, DirectBuffer buffer, int offset, int sessionId) {
        return switch (template) {
            case CanvassPositionDecoder.TEMPLATE_ID -> {
                int id = canvass.wrapAndApplyHeader(buffer, offset, header).followerMemberId();
                versions.onMessageFrom(id, sessionId);
                yield isMember(id) && canvassers.accepts(id);
            }
            // Aeron would mistake a late AppendPosition, sent to us while we still led, for a canvass.
            case AppendPositionDecoder.TEMPLATE_ID -> status.election() != ElectionState.CANVASS;
            case NewLeadershipTermDecoder.TEMPLATE_ID ->
                acceptsNewTerm(newTerm.wrapAndApplyHeader(buffer, offset, header));
            case CommitPositionDecoder.TEMPLATE_ID -> {
                commit.wrapAndApplyHeader(buffer, offset, header);
                quorum.onCommitPosition(commit.leadershipTermId(), commit.logPosition());
                yield true;
            }
            case RequestVoteDecoder.TEMPLATE_ID -> {
                int id = voteRequest.wrapAndApplyHeader(buffer, offset, header).candidateMemberId();
                versions.onMessageFrom(id, sessionId);
                yield versions.mayLead(id);
            }
            default -> true;
        };
    }

    private boolean acceptsNewTerm(NewLeadershipTermDecoder message) {
        if (status.election() == ElectionState.CLOSED) {
            // A late reply to a canvass carries the end of the leader's log, which a follower would take as committed.
            return message.leadershipTermId() != status.term()
                    || message.logPosition() <= message.termBaseLogPosition();
        }
        // A vote is a promise to follow no leader of an earlier term, whose entries the winner may truncate.
        boolean superseded =
                status.election() == ElectionState.CANVASS && message.leadershipTermId() < status.votedTerm();
        if (superseded) {
            callElection();
        }
        return !superseded;
    }

    /**
     * Forces an election, by sending a {@code RequestVote} in the term of our last vote. It claims an empty log, so no
     * member grants it.
     */
    private void callElection() {
        UnsafeBuffer request =
                new UnsafeBuffer(new byte[MessageHeaderEncoder.ENCODED_LENGTH + RequestVoteEncoder.BLOCK_LENGTH]);
        new RequestVoteEncoder()
                .wrapAndApplyHeader(request, 0, new MessageHeaderEncoder())
                .logLeadershipTermId(NO_LOG)
                .logPosition(NO_LOG)
                .candidateTermId(status.votedTerm())
                .candidateMemberId(status.memberId())
                .protocolVersion(ConsensusModule.Configuration.PROTOCOL_SEMANTIC_VERSION);
        for (ClusterMember member : members) {
            if (member.publication() != null) {
                // Sent twice: the first copy starts an election, and only during one does a member adopt the term.
                member.publication().offer(request);
                member.publication().offer(request);
            }
        }
    }

    /** Restarts a leader-elect's election on seeing a later term. Aeron would wait for ever for followers that have moved on. */
    private void stepDownIfLaterTerm(long term) {
        ElectionState state = status.election();
        boolean awaitingFollowers =
                state == ElectionState.LEADER_LOG_REPLICATION || state == ElectionState.LEADER_READY;
        if (awaitingFollowers && term > internals.electionTerm()) {
            throw new ClusterEvent("another member has gone on to term " + term);
        }
    }

    private long termOf(int template, DirectBuffer buffer, int offset) {
        return switch (template) {
            case CommitPositionDecoder.TEMPLATE_ID -> commit.leadershipTermId();
            case NewLeadershipTermDecoder.TEMPLATE_ID -> newTerm.leadershipTermId();
            case RequestVoteDecoder.TEMPLATE_ID ->
                voteRequest.wrapAndApplyHeader(buffer, offset, header).candidateTermId();
            default -> NO_LOG;
        };
    }

    private boolean isMember(int id) {
        return id >= 0 && id < members.length;
    }
}
