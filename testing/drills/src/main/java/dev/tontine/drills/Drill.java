package dev.tontine.drills;

import dev.tontine.client.ReportListener;
import dev.tontine.drills.load.Load;
import dev.tontine.flows.FlowSettings;
import dev.tontine.transport.Values;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/** The drills. Each puts three new nodes on their default settings under load, and injects a fault. */
public enum Drill {
    KILL_LEADER("SIGKILL the leader, then restart it"),
    STOP_LEADER("stop the leader gracefully, then restart it"),
    KILL_FOLLOWER("SIGKILL a follower, then restart it"),
    PAUSE_LEADER("SIGSTOP the leader until another leads, then let it go on"),
    LOSE_QUORUM("SIGKILL both followers, then restart one and the other"),
    KILL_ALL("SIGKILL all three nodes at once, then restart them"),
    KILL_DURING_SNAPSHOT("SIGKILL the leader part way through a snapshot, then restart it"),
    REPLACE_DISK("SIGKILL the leader, delete its files, seed it from another node and restart it"),
    ROLLING_RESTART("stop and restart each node in turn, the leader last"),
    SLOW_CLIENT("have one trader read nothing for 6 s"),
    PARTITION_LEADER("cut the leader off from the other nodes, then mend the network"),
    ONE_WAY_PARTITION("leave a deposed leader with the longest log, heard but deaf, and then its successor alone"),
    LOSSY_NETWORK("lose a tenth of all datagrams"),
    STALL_DISK("stall the leader's disk until another leads, and then a follower's"),
    STEP_CLOCK("step each node's wall clock, forwards and back"),
    DAMAGE_FILE("stop a node, damage one of its files and start it, three times"),
    KILL_GATEWAY("SIGKILL the FIX firms' gateway, have the other resend their day, and then SIGKILL that one"),
    KILL_GATEWAY_AND_LEADER("SIGKILL the FIX firms' gateway and the leader at once"),
    CHAOS("a seeded run of faults, some overlapping or striking during recovery");

    private static final Duration WARM_UP = Duration.ofSeconds(2);

    private final String summary;

    Drill(String summary) {
        this.summary = summary;
    }

    /** The drill's name on the command line, such as {@code kill-leader}. */
    public String word() {
        return Values.word(this);
    }

    String summary() {
        return summary;
    }

    /**
     * The scenario for one {@link Run} of this drill.
     *
     * @param seed fixes the order flow, and the faults of {@link #DAMAGE_FILE} and {@link #CHAOS}
     */
    Scenario scenario(long seed, DrillSeries.Options options) {
        boolean hasFix = options.fix() || this == KILL_GATEWAY || this == KILL_GATEWAY_AND_LEADER;
        // The flow's trading days last under a second, and a gateway can resend only the last two days.
        FlowSettings flow = hasFix ? Load.allRules(seed).withoutPhaseChanges() : Load.allRules(seed);
        return new Scenario(word(), List.of(), flow, new ReportListener() {}, context -> {
            context.load.setRate(Load.DRILL_RATE);
            context.timeline.note(
                    "trading " + Timeline.count(Load.DRILL_RATE) + " commands a second from seed " + seed);
            if (hasFix) {
                context.gateways.start(context.load, seed);
            }
            context.letRun(WARM_UP);
            context.startMeasuring();
            inject(context, seed, options);
        });
    }

    private void inject(DrillContext context, long seed, DrillSeries.Options options) {
        ProcessFault fault = new ProcessFault(context);
        switch (this) {
            case KILL_LEADER -> fault.killLeader();
            case STOP_LEADER -> fault.stopLeader();
            case KILL_FOLLOWER -> fault.killFollower();
            case PAUSE_LEADER -> fault.pauseLeader();
            case LOSE_QUORUM -> fault.loseQuorum();
            case KILL_ALL -> fault.killAll();
            case KILL_DURING_SNAPSHOT -> fault.killDuringSnapshot();
            case REPLACE_DISK -> fault.replaceDisk();
            case ROLLING_RESTART -> fault.rollingRestart();
            case SLOW_CLIENT -> fault.slowClient();
            case PARTITION_LEADER -> new NetworkFault(context).partitionLeader();
            case ONE_WAY_PARTITION -> new NetworkFault(context).oneWayPartition();
            case LOSSY_NETWORK -> new NetworkFault(context).lossyNetwork();
            case STALL_DISK -> new HostFault(context).stallDisk();
            case STEP_CLOCK -> new HostFault(context).stepClock();
            case DAMAGE_FILE -> new FileFault(context, new SplittableRandom(seed)).damageFiles();
            case KILL_GATEWAY -> new GatewayFault(context).killGateway(options.reports());
            case KILL_GATEWAY_AND_LEADER -> new GatewayFault(context).killGatewayAndLeader();
            case CHAOS -> new Chaos(context, seed).runFor(options.chaosLength());
        }
    }
}
