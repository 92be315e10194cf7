package dev.tontine.node.consensus;

import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ClusterMember;
import io.aeron.cluster.ElectionState;

/** Judges on whose votes a member can count: those that hear it, and are looking for a leader now. */
final class Canvassers {
    // In intervals between one member's canvasses.
    private static final int MIN_RUN = 2;
    private static final int LONGEST_GAP = 10;

    private final AeronInternals insides;
    private final ConsensusStatus standing;
    private final ClusterMember[] members;
    private final long[] runStartNs;
    private final long[] lastNs;

    Canvassers(AeronInternals insides, ConsensusStatus standing) {
        this.insides = insides;
        this.standing = standing;
        members = insides.members();
        runStartNs = new long[members.length];
        lastNs = new long[members.length];
    }

    /**
     * Whether to heed a member's canvass. A node that was cut off or frozen is sent at one go all the canvasses that it
     * missed, and on their strength would stand against the leader that they led to. A live one goes on for a while.
     */
    boolean heeds(int id) {
        long nowNs = standing.context().clusterClock().timeNanos();
        long intervalNs = standing.context().electionStatusIntervalNs();
        if (nowNs - lastNs[id] > LONGEST_GAP * intervalNs) {
            runStartNs[id] = nowNs;
        }
        lastNs[id] = nowNs;
        boolean couldStand = standing.election() == ElectionState.CANVASS;
        boolean live =
                !couldStand || insides.absentee() != Aeron.NULL_VALUE || nowNs - runStartNs[id] >= MIN_RUN * intervalNs;
        ExclusivePublication link = members[id].publication();
        // Counting on one that cannot hear us would run up the terms in lost ballots.
        return live && (link == null || link.isConnected());
    }

    /** Spares a candidate the whole election timeout, for the vote of a member that has been silent all along. */
    void excuseTheSilent() {
        if (standing.election() == ElectionState.CANDIDATE_BALLOT && insides.absentee() == Aeron.NULL_VALUE) {
            for (ClusterMember member : members) {
                if (member.logPosition() == AeronArchive.NULL_POSITION) {
                    insides.setAbsentee(member.id());
                }
            }
        }
    }
}
