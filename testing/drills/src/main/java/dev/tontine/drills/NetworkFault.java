package dev.tontine.drills;

import dev.tontine.drills.load.Load;
import java.time.Duration;

/** Partitions the network and drops datagrams. Each fault starts and ends as a {@link ProcessFault} does. */
final class NetworkFault {
    private static final int LOSS_PERCENT = 10;
    private static final Duration LOSS_DURATION = Duration.ofSeconds(6);

    private final DrillContext context;
    private final Nodes nodes;
    private final FaultInjector injector;

    NetworkFault(DrillContext context) {
        this.context = context;
        this.nodes = context.nodes;
        this.injector = context.injector;
    }

    void partitionLeader() {
        int leader = nodes.leader();
        injector.isolate(leader);
        nodes.awaitDeposed(leader);
        context.keepTrading();
        injector.restoreLinks();
        context.awaitRejoined();
    }

    /**
     * The deposed leader has the longest log, and keeps announcing its position but hears nothing. The next leader must
     * not count that position as an acknowledgement.
     */
    void oneWayPartition() {
        int first = nodes.leader();
        int[] followers = nodes.followers();
        nodes.kill(followers);
        nodes.awaitDeposed(first);
        // More trading would take the next leader's log past the first one's.
        context.load.setRate(0);
        injector.dropConsensusTraffic(first);
        nodes.start(followers);
        context.awaitTrading();
        int second = nodes.leader();
        int third = followers[0] == second ? followers[1] : followers[0];
        nodes.kill(first, third);
        context.requireNoAnswer("two of the three nodes were dead");
        // With the second leader dead, the other two carry on from their own logs.
        nodes.kill(second);
        injector.restoreLinks();
        nodes.start(first, third);
        context.awaitTrading();
        context.load.setRate(Load.DRILL_RATE);
        context.rejoin(second);
    }

    void lossyNetwork() {
        injector.startPacketLoss(LOSS_PERCENT);
        context.letRun(LOSS_DURATION);
        context.awaitTrading();
        injector.stopPacketLoss();
        context.awaitRejoined();
    }
}
