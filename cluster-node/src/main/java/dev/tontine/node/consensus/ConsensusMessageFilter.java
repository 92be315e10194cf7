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

/** Reads each message from another member before Aeron does, and holds back those that it would act on unsafely. */
final class ConsensusMessageFilter implements FragmentHandler {
    private static final long NO_LOG = -1;

    private final FragmentHandler aeron;
    private final AeronInternals insides;
    private final ConsensusStatus standing;
    private final Quorum quorum;
    private final Canvassers canvassers;
    private final MemberVersions releases;
    private final ClusterMember[] members;
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final AppendPositionDecoder acknowledgement = new AppendPositionDecoder();
    private final CanvassPositionDecoder canvass = new CanvassPositionDecoder();
    private final CommitPositionDecoder commit = new CommitPositionDecoder();
    private final NewLeadershipTermDecoder invitation = new NewLeadershipTermDecoder();
    private final RequestVoteDecoder voteRequest = new RequestVoteDecoder();

    ConsensusMessageFilter(
            FragmentHandler aeron,
            AeronInternals insides,
            ConsensusStatus standing,
            Quorum quorum,
            Canvassers canvassers,
            MemberVersions releases) {
        this.releases = releases;
        this.aeron = aeron;
        this.insides = insides;
        this.standing = standing;
        this.quorum = quorum;
        this.canvassers = canvassers;
        members = insides.members();
    }

    @Override
    public void onFragment(DirectBuffer buffer, int offset, int length, Header frame) {
        int template =
                header.wrap(buffer, offset).schemaId() == MessageHeaderDecoder.SCHEMA_ID ? header.templateId() : 0;
        if (template == MemberVersions.GREETING_ID) {
            releases.onGreeting(buffer, offset, length, frame.sessionId());
        } else if (template == AppendPositionDecoder.TEMPLATE_ID && standing.role() == NodeRole.LEADER) {
            deliverAcknowledgement(buffer, offset, length, frame);
        } else if (admits(template, buffer, offset, frame.sessionId())) {
            aeron.onFragment(buffer, offset, length, frame);
            quorum.discountOtherLogs();
            standDownBefore(termOf(template, buffer, offset));
        }
    }

    private void deliverAcknowledgement(DirectBuffer buffer, int offset, int length, Header frame) {
        int id = acknowledgement.wrapAndApplyHeader(buffer, offset, header).followerMemberId();
        releases.onHeard(id, frame.sessionId());
        if (isMember(id)) {
            long position = members[id].logPosition();
            long heardNs = members[id].timeOfLastAppendPositionNs();
            aeron.onFragment(buffer, offset, length, frame);
            quorum.afterAcknowledgement(members[id], acknowledgement.leadershipTermId(), position, heardNs);
        }
    }

    private boolean admits(int template, DirectBuffer buffer, int offset, int sessionId) {
        return switch (template) {
            case CanvassPositionDecoder.TEMPLATE_ID -> {
                int id = canvass.wrapAndApplyHeader(buffer, offset, header).followerMemberId();
                releases.onHeard(id, sessionId);
                yield isMember(id) && canvassers.heeds(id);
            }
            // Aeron would take what a deposed leader was owed for a canvass.
            case AppendPositionDecoder.TEMPLATE_ID -> standing.election() != ElectionState.CANVASS;
            case NewLeadershipTermDecoder.TEMPLATE_ID ->
                mayAccept(invitation.wrapAndApplyHeader(buffer, offset, header));
            case CommitPositionDecoder.TEMPLATE_ID -> {
                commit.wrapAndApplyHeader(buffer, offset, header);
                quorum.onCommitPosition(commit.leadershipTermId(), commit.logPosition());
                yield true;
            }
            case RequestVoteDecoder.TEMPLATE_ID -> {
                int id = voteRequest.wrapAndApplyHeader(buffer, offset, header).candidateMemberId();
                releases.onHeard(id, sessionId);
                yield releases.mayLead(id);
            }
            default -> true;
        };
    }

    private boolean mayAccept(NewLeadershipTermDecoder offer) {
        if (standing.election() == ElectionState.CLOSED) {
            // A late answer to a canvass gives the end of the leader's log, which a follower would take for committed.
            return offer.leadershipTermId() != standing.term() || offer.logPosition() <= offer.termBaseLogPosition();
        }
        // A vote is a promise to acknowledge no earlier leader, whose entries the winner may then cut off.
        boolean superseded =
                standing.election() == ElectionState.CANVASS && offer.leadershipTermId() < standing.votedTerm();
        if (superseded) {
            callElection();
        }
        return !superseded;
    }

    /** Tells the others of the term in which we voted, by a request for votes that none can grant. */
    private void callElection() {
        UnsafeBuffer request =
                new UnsafeBuffer(new byte[MessageHeaderEncoder.ENCODED_LENGTH + RequestVoteEncoder.BLOCK_LENGTH]);
        new RequestVoteEncoder()
                .wrapAndApplyHeader(request, 0, new MessageHeaderEncoder())
                .logLeadershipTermId(NO_LOG)
                .logPosition(NO_LOG)
                .candidateTermId(standing.votedTerm())
                .candidateMemberId(standing.memberId())
                .protocolVersion(ConsensusModule.Configuration.PROTOCOL_SEMANTIC_VERSION);
        for (ClusterMember member : members) {
            if (member.publication() != null) {
                // The first starts an election, and only a member in one notes the term.
                member.publication().offer(request);
                member.publication().offer(request);
            }
        }
    }

    /** Aeron's leader-elect would wait for ever for followers that have gone on to a later term. */
    private void standDownBefore(long term) {
        ElectionState state = standing.election();
        boolean waits = state == ElectionState.LEADER_LOG_REPLICATION || state == ElectionState.LEADER_READY;
        if (waits && term > insides.electionTerm()) {
            throw new ClusterEvent("another member has gone on to term " + term);
        }
    }

    private long termOf(int template, DirectBuffer buffer, int offset) {
        return switch (template) {
            case CommitPositionDecoder.TEMPLATE_ID -> commit.leadershipTermId();
            case NewLeadershipTermDecoder.TEMPLATE_ID -> invitation.leadershipTermId();
            case RequestVoteDecoder.TEMPLATE_ID ->
                voteRequest.wrapAndApplyHeader(buffer, offset, header).candidateTermId();
            default -> NO_LOG;
        };
    }

    private boolean isMember(int id) {
        return id >= 0 && id < members.length;
    }
}
