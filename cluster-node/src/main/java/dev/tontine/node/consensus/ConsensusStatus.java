package dev.tontine.node.consensus;

import dev.tontine.node.status.NodeRole;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.ElectionState;
import io.aeron.cluster.RecordingLog;
import io.aeron.cluster.service.Cluster;

/** How the consensus module stands at this moment, by what Aeron makes public. */
record ConsensusStatus(ConsensusModule.Context context) {
    int memberId() {
        return context.clusterMemberId();
    }

    ElectionState election() {
        return ElectionState.get(context.electionStateCounter());
    }

    NodeRole role() {
        if (election() != ElectionState.CLOSED) {
            return NodeRole.ELECTING;
        }
        return hasLeadersRole() ? NodeRole.LEADER : NodeRole.FOLLOWER;
    }

    /** Whether it has won an election, and has yet to take office. */
    boolean isLeaderElect() {
        ElectionState state = election();
        return hasLeadersRole() && state != ElectionState.CLOSED && state != ElectionState.INIT;
    }

    long term() {
        return context.leadershipTermIdCounter().get();
    }

    /** The latest term in which it has voted, or stood. */
    long votedTerm() {
        return context.nodeStateFile().candidateTerm().candidateTermId();
    }

    /** How far the service may apply the log. In an election that can be further than is committed. */
    long commitPosition() {
        return context.commitPositionCounter().get();
    }

    /** Where its term begins in the log, or {@link Long#MAX_VALUE} if that is not on record. */
    long termBase() {
        RecordingLog.Entry entry = context.recordingLog().findTermEntry(term());
        return entry == null ? Long.MAX_VALUE : entry.termBaseLogPosition;
    }

    private boolean hasLeadersRole() {
        return context.clusterNodeRoleCounter().get() == Cluster.Role.LEADER.code();
    }
}
