package dev.tontine.node.consensus;

import dev.tontine.node.status.NodeRole;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ClusterMember;
import io.aeron.cluster.ElectionState;
import io.aeron.cluster.RecordingLog;

/**
 * Makes "committed" mean on a majority's disks, in the leader's term. Aeron counts the last position that it has heard
 * from each member, of whatever term, so the end of a deposed leader's longer log passes for an acknowledgement.
 */
final class Quorum {
    private final AeronInternals insides;
    private final ConsensusStatus standing;
    private final ClusterMember[] members;
    private long mostApplicable;
    private long toldTerm = -1;
    private long toldPosition;
    private long confirmed;

    Quorum(AeronInternals insides, ConsensusStatus standing) {
        this.insides = insides;
        this.standing = standing;
        members = insides.members();
    }

    /** Takes back what Aeron made of a member's acknowledgement to a leader in office, unless it is of this term. */
    void afterAcknowledgement(ClusterMember member, long term, long positionBefore, long heardBeforeNs) {
        if (term == standing.term()) {
            member.logPosition(Math.max(positionBefore, member.logPosition()));
        } else {
            member.logPosition(positionBefore).timeOfLastAppendPositionNs(heardBeforeNs);
        }
    }

    /** A leader-elect counts only logs that share its last term, and none for more than it holds itself. */
    void discountOtherLogs() {
        if (!standing.isLeaderElect()) {
            return;
        }
        for (ClusterMember member : members) {
            long term = member.leadershipTermId();
            boolean shares = term == insides.logTerm() || term == insides.electionTerm();
            if (member.id() != standing.memberId()) {
                member.logPosition(
                        shares ? Math.min(member.logPosition(), insides.logEnd()) : AeronArchive.NULL_POSITION);
            }
        }
    }

    /** A leader has told this member how far the log is committed. */
    void onCommitPosition(long term, long position) {
        if (term >= toldTerm) {
            toldPosition = term == toldTerm ? Math.max(toldPosition, position) : position;
            toldTerm = term;
        }
    }

    /** Call it after each of the module's turns. */
    void afterTurn() {
        // A leader-elect sets it to 0 until it hears from a follower. An election begun from there would replay the log
        // from 0 to a service that has applied it already.
        mostApplicable = Math.max(mostApplicable, standing.commitPosition());
        standing.context().commitPositionCounter().proposeMaxRelease(mostApplicable);
        NodeRole role = standing.role();
        if (role == NodeRole.ELECTING) {
            discountOtherLogs();
            keepTermOfLog();
        } else {
            long told = toldTerm == standing.term() ? toldPosition : 0;
            confirmUpTo(role == NodeRole.LEADER ? mostApplicable : Math.min(mostApplicable, told));
        }
    }

    /** How far this member's log is known to be committed. */
    long confirmedPosition() {
        return confirmed;
    }

    /** Whether the service has been given entries that a new leader then cut from the log. */
    boolean hasAppliedWhatWasCut() {
        return standing.election() == ElectionState.CANVASS && insides.logEnd() < mostApplicable;
    }

    /** Whether a majority of the members, without this one, hold more of the log than it has recorded. */
    boolean areOthersAhead() {
        long own = members[standing.memberId()].logPosition();
        int ahead = 0;
        for (ClusterMember member : members) {
            ahead += member.logPosition() > own ? 1 : 0;
        }
        return ahead >= ClusterMember.quorumThreshold(members.length);
    }

    // As in Raft, what earlier terms left is committed only along with an entry of the leader's own.
    private void confirmUpTo(long position) {
        if (position > confirmed && position > standing.termBase()) {
            confirmed = position;
        }
    }

    /**
     * A member's log must never hold entries of a later term than it claims, or it would lose an election to a shorter
     * one. Aeron lowers the claim while it replays, and raises it in a catch-up only once the entries are committed.
     */
    private void keepTermOfLog() {
        RecordingLog.Entry last = standing.context().recordingLog().findLastTerm();
        if (last == null) {
            return;
        }
        if (insides.logTerm() < last.leadershipTermId) {
            insides.setLogTerm(last.leadershipTermId);
        }
        if (standing.election() == ElectionState.FOLLOWER_CATCHUP_INIT && standing.term() < insides.electionTerm()) {
            insides.recordElectionTerm(standing.context().clusterClock().timeNanos());
            insides.setTerm(insides.electionTerm());
        }
    }
}
