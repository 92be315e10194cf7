package dev.tontine.drills;

import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Stalls disks and steps clocks. Each fault starts and ends as a {@link ProcessFault} does. */
final class HostFault {
    private static final Duration STALL_TIMEOUT = Duration.ofSeconds(20);

    // Longer than any timeout that a clock step could set off.
    private static final Duration AFTER_A_STEP = Duration.ofMillis(1500);

    private final DrillContext context;
    private final Nodes nodes;
    private final FaultInjector injector;

    HostFault(DrillContext context) {
        this.context = context;
        this.nodes = context.nodes;
        this.injector = context.injector;
    }

    void stallDisk() {
        int leader = nodes.leader();
        injector.stallDisk(leader);
        if (!nodes.isReplacedWithin(leader, STALL_TIMEOUT)) {
            throw new DrillException(
                    "node " + leader + " still leads, " + STALL_TIMEOUT.toSeconds() + " s after its disk stalled");
        }
        keepTradingWithout(leader);
        int follower = nodes.followers()[0];
        injector.stallDisk(follower);
        keepTradingWithout(follower);
    }

    void stallBothFollowers() {
        int[] followers = nodes.followers();
        Arrays.stream(followers).forEach(injector::stallDisk);
        context.requireNoAnswer("two of the three disks were stalled");
        Arrays.stream(followers).forEach(injector::resumeDisk);
        context.awaitRejoined();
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
        context.awaitRejoined();
    }

    private void keepTradingWithout(int stalled) {
        if (!injector.isUnreadyWithin(stalled, STALL_TIMEOUT)) {
            throw new DrillException("node " + stalled + " is ready, though its disk has stalled");
        }
        context.timeline.note("node " + stalled + " says that it is not ready");
        context.keepTrading();
        injector.resumeDisk(stalled);
        context.awaitRejoined();
    }

    private void step(Duration ahead, int... ids) {
        Arrays.stream(ids).forEach(id -> injector.setClock(id, ahead));
        context.letRun(AFTER_A_STEP);
        context.awaitTrading();
    }
}
