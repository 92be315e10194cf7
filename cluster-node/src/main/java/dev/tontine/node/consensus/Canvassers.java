package dev.tontine.node.consensus;

import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ClusterMember;
import io.aeron.cluster.ElectionState;

/**
 * Decides which members a would-be candidate can count on. Before a ballot, members repeatedly send each other
 * {@code CanvassPosition}, much like Raft's PreVote. A canvass counts only if it is current and its sender can hear us.
 */
final class Canvassers {
    // Both in canvass intervals: how long a member must keep canvassing, and the silence that restarts that count.
    private static final int MIN_RUN_INTERVALS = 2;
    private static final int MAX_GAP_INTERVALS = 10;

    private final AeronInternals internals;
    private final ConsensusStatus status;
    private final ClusterMember[] members;
    private final long[] runStartNs;
    private final long[] lastCanvassNs;

    Canvassers(AeronInternals internals, ConsensusStatus status) {
        this.internals = internals;
        this.status = status;
        members = internals.members();
        runStartNs = new long[members.length];
        lastCanvassNs = new long[members.length];
    }

    /**
     * Whether to pass a member's canvass to Aeron. A node that was partitioned or paused receives all the canvasses that
     * it missed in one burst, and would stand against the leader that they elected. Live canvasses keep arriving over
     * time.
     */
    boolean accepts(int id) {
        long nowNs = status.context().clusterClock().timeNanos();
        long intervalNs = status.context().electionStatusIntervalNs();
        if (nowNs - lastCanvassNs[id] > MAX_GAP_INTERVALS * intervalNs) {
            runStartNs[id] = nowNs;
        }
        lastCanvassNs[id] = nowNs;
        boolean canvassing = status.election() == ElectionState.CANVASS;
        boolean live = !canvassing
                || internals.excludedMember() != Aeron.NULL_VALUE
                || nowNs - runStartNs[id] >= MIN_RUN_INTERVALS * intervalNs;
        ExclusivePublication publication = members[id].publication();
        // Counting on a member that cannot hear us would lose ballot after ballot, raising the term each time.
        return live && (publication == null || publication.isConnected());
    }

    /** Keeps a candidate from waiting the whole election timeout for the vote of a member that never canvassed. */
    void excludeSilentMember() {
        if (status.election() == ElectionState.CANDIDATE_BALLOT && internals.excludedMember() == Aeron.NULL_VALUE) {
            for (ClusterMember member : members) {
                if (member.logPosition() == AeronArchive.NULL_POSITION) {
                    internals.setExcludedMember(member.id());
                }
            }
        }
    }
}
