package dev.tontine.node.consensus;

import dev.tontine.node.status.NodeRole;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.ElectionState;
import io.aeron.cluster.RecordingLog;
import io.aeron.cluster.service.Cluster;

/** The consensus module's current state, read through Aeron's public API. */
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
        return hasLeaderRole() ? NodeRole.LEADER : NodeRole.FOLLOWER;
    }

    /** Whether this member has won an election that is not yet closed. */
    boolean isLeaderElect() {
        ElectionState state = election();
        return hasLeaderRole() && state != ElectionState.CLOSED && state != ElectionState.INIT;
    }

    long term() {
        return context.leadershipTermIdCounter().get();
    }

    /** The latest term in which this member has voted or been a candidate. */
    long votedTerm() {
        return context.nodeStateFile().candidateTerm().candidateTermId();
    }

    /** How far the service may apply the log. In an election that can be further than is committed. */
    long commitPosition() {
        return context.commitPositionCounter().get();
    }

    /** The log position at which the current term begins, or {@link Long#MAX_VALUE} if that is not recorded yet. */
    long termBase() {
        RecordingLog.Entry entry = context.recordingLog().findTermEntry(term());
        return entry == null ? Long.MAX_VALUE : entry.termBaseLogPosition;
    }

    private boolean hasLeaderRole() {
        return context.clusterNodeRoleCounter().get() == Cluster.Role.LEADER.code();
    }
}
