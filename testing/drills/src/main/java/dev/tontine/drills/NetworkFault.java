package dev.tontine.drills;

import dev.tontine.drills.load.Load;
import java.time.Duration;

/** The faults of the network. Each starts and ends as a {@link Fault} does. */
final class NetworkFault {
    private static final int LOSS_PERCENT = 10;
    private static final Duration LOSSY_SPELL = Duration.ofSeconds(6);

    private final DrillContext stage;
    private final Nodes nodes;
    private final FaultInjector surroundings;
    private final Fault fault;

    NetworkFault(DrillContext stage) {
        this.stage = stage;
        this.nodes = stage.nodes();
        this.surroundings = stage.surroundings();
        this.fault = new Fault(stage);
    }

    void partitionLeader() {
        int leader = nodes.leader();
        surroundings.isolate(leader);
        nodes.awaitDeposed(leader);
        fault.tradeOn();
        surroundings.mendLinks();
        fault.rejoined();
    }

    /** The first leader's log is the longest, and it goes on saying so. That must not pass for an acknowledgement. */
    void oneWayPartition() {
        int first = nodes.leader();
        int[] followers = nodes.followers();
        nodes.kill(followers);
        nodes.awaitDeposed(first);
        // More trading would take the next leader's log past the first one's.
        stage.load().setRate(0);
        surroundings.deafenToElections(first);
        nodes.start(followers);
        stage.awaitTrading();
        int second = nodes.leader();
        int third = followers[0] == second ? followers[1] : followers[0];
        nodes.kill(first, third);
        fault.requireNoAnswer("two of the three nodes were dead");
        // With the second out of the way, the others go on from what they hold.
        nodes.kill(second);
        surroundings.mendLinks();
        nodes.start(first, third);
        stage.awaitTrading();
        stage.load().setRate(Load.DRILL_RATE);
        fault.rejoin(second);
    }

    void lossyNetwork() {
        surroundings.lose(LOSS_PERCENT);
        stage.letRun(LOSSY_SPELL);
        stage.awaitTrading();
        surroundings.stopLosing();
        fault.rejoined();
    }
}
