package dev.tontine.node.consensus;

import dev.tontine.node.status.NodeRole;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ClusterMember;
import io.aeron.cluster.ElectionState;
import io.aeron.cluster.RecordingLog;

/**
 * Enforces Raft's commit rule: an entry is committed once a majority has stored it, in the leader's term. Aeron counts
 * the last position that it heard from each member in any term, so a deposed leader's longer log passes for an
 * acknowledgement.
 */
final class Quorum {
    private final AeronInternals internals;
    private final ConsensusStatus status;
    private final ClusterMember[] members;
    private long highestCommitPosition;
    private long leaderCommitTerm = -1;
    private long leaderCommitPosition;
    private long confirmed;

    Quorum(AeronInternals internals, ConsensusStatus status) {
        this.internals = internals;
        this.status = status;
        members = internals.members();
    }

    /**
     * Corrects a member's position (Raft's matchIndex) after Aeron has handled its {@code AppendPosition} on the leader.
     * A message from another term is undone, and a message from this term may not lower the position.
     */
    void afterAppendPosition(ClusterMember member, long term, long positionBefore, long timeBeforeNs) {
        if (term == status.term()) {
            member.logPosition(Math.max(positionBefore, member.logPosition()));
        } else {
            member.logPosition(positionBefore).timeOfLastAppendPositionNs(timeBeforeNs);
        }
    }

    /**
     * A leader-elect counts a member's position only if the member's log is in the same last term or in the new term, and
     * only up to the end of its own log.
     */
    void ignoreDivergentLogs() {
        if (!status.isLeaderElect()) {
            return;
        }
        for (ClusterMember member : members) {
            long term = member.leadershipTermId();
            boolean sameTerm = term == internals.logTerm() || term == internals.electionTerm();
            if (member.id() != status.memberId()) {
                member.logPosition(
                        sameTerm
                                ? Math.min(member.logPosition(), internals.appendPosition())
                                : AeronArchive.NULL_POSITION);
            }
        }
    }

    /** Notes the commit position that a leader has sent (Raft's leaderCommit). */
    void onCommitPosition(long term, long position) {
        if (term >= leaderCommitTerm) {
            leaderCommitPosition = term == leaderCommitTerm ? Math.max(leaderCommitPosition, position) : position;
            leaderCommitTerm = term;
        }
    }

    void afterDutyCycle() {
        // Keep the commit position from falling. A leader-elect resets it to 0 until it hears from a follower, and an
        // election that began then would replay the log from 0 to a service that has already applied it.
        highestCommitPosition = Math.max(highestCommitPosition, status.commitPosition());
        status.context().commitPositionCounter().proposeMaxRelease(highestCommitPosition);
        NodeRole role = status.role();
        if (role == NodeRole.ELECTING) {
            ignoreDivergentLogs();
            correctLogTerm();
        } else {
            long leaderCommit = leaderCommitTerm == status.term() ? leaderCommitPosition : 0;
            confirmUpTo(
                    role == NodeRole.LEADER ? highestCommitPosition : Math.min(highestCommitPosition, leaderCommit));
        }
    }

    /** How far this member's log is certain to be committed. Aeron's commit position can be ahead of this. */
    long confirmedPosition() {
        return confirmed;
    }

    /** Whether the service has been given entries that a new leader then truncated from the log. */
    boolean hasAppliedTruncatedEntries() {
        return status.election() == ElectionState.CANVASS && internals.appendPosition() < highestCommitPosition;
    }

    /** Whether the members that hold more of the log than this one make a majority. */
    boolean isMajorityAhead() {
        long own = members[status.memberId()].logPosition();
        int ahead = 0;
        for (ClusterMember member : members) {
            ahead += member.logPosition() > own ? 1 : 0;
        }
        return ahead >= ClusterMember.quorumThreshold(members.length);
    }

    // As in Raft, entries from earlier terms are committed only along with an entry from the leader's own term.
    private void confirmUpTo(long position) {
        if (position > confirmed && position > status.termBase()) {
            confirmed = position;
        }
    }

    /**
     * Keeps the term that a member claims for its log at least as high as the term of its last entry, or it could lose an
     * election to a shorter log. Aeron lowers the claim during a replay, and in a catch-up raises it only once the
     * entries are committed.
     */
    private void correctLogTerm() {
        RecordingLog.Entry last = status.context().recordingLog().findLastTerm();
        if (last == null) {
            return;
        }
        if (internals.logTerm() < last.leadershipTermId) {
            internals.setLogTerm(last.leadershipTermId);
        }
        if (status.election() == ElectionState.FOLLOWER_CATCHUP_INIT && status.term() < internals.electionTerm()) {
            internals.recordElectionTerm(status.context().clusterClock().timeNanos());
            internals.setTerm(internals.electionTerm());
        }
    }
}
