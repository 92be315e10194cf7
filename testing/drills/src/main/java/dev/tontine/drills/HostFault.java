package dev.tontine.drills;

import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The faults of a host's disk and clock. Each starts and ends as a {@link Fault} does. */
final class HostFault {
    private static final Duration LONGEST_STALL = Duration.ofSeconds(20);

    // Longer than the timeouts that a step could set off.
    private static final Duration AFTER_A_STEP = Duration.ofMillis(1500);

    private final DrillContext stage;
    private final Nodes nodes;
    private final FaultInjector surroundings;
    private final Fault fault;

    HostFault(DrillContext stage) {
        this.stage = stage;
        this.nodes = stage.nodes();
        this.surroundings = stage.surroundings();
        this.fault = new Fault(stage);
    }

    void stallDisk() {
        int leader = nodes.leader();
        surroundings.stallDisk(leader);
        if (!nodes.isSucceededWithin(leader, LONGEST_STALL)) {
            throw new DrillException(
                    "node " + leader + " still leads, " + LONGEST_STALL.toSeconds() + " s after its disk stalled");
        }
        tradeOnWithout(leader);
        int follower = nodes.followers()[0];
        surroundings.stallDisk(follower);
        tradeOnWithout(follower);
    }

    void stallBothFollowers() {
        int[] followers = nodes.followers();
        Arrays.stream(followers).forEach(surroundings::stallDisk);
        fault.requireNoAnswer("two of the three disks were stalled");
        Arrays.stream(followers).forEach(surroundings::mendDisk);
        fault.rejoined();
    }

    void stepClock() {
        long term = nodes.term();
        int leader = nodes.leader();
        int[] followers = nodes.followers();
        step(Duration.ofSeconds(2), leader);
        step(Duration.ofSeconds(-20), followers);
        step(Duration.ofHours(-2), leader);
        step(
                Duration.ofHours(2),
                IntStream.concat(IntStream.of(leader), IntStream.of(followers)).toArray());
        if (nodes.term() != term) {
            throw new DrillException("there was an election while the clocks were stepped");
        }
        fault.rejoined();
    }

    private void tradeOnWithout(int stalled) {
        if (!surroundings.isUnreadyWithin(stalled, LONGEST_STALL)) {
            throw new DrillException("node " + stalled + " is ready, though its disk has stalled");
        }
        stage.timeline().note("node " + stalled + " says that it is not ready");
        fault.tradeOn();
        surroundings.mendDisk(stalled);
        fault.rejoined();
    }

    private void step(Duration ahead, int... ids) {
        Arrays.stream(ids).forEach(id -> surroundings.setClock(id, ahead));
        stage.letRun(AFTER_A_STEP);
        stage.awaitTrading();
    }
}
