package dev.tontine.drills;

import dev.tontine.drills.fix.FixLoad;
import dev.tontine.drills.load.Load;
import dev.tontine.local.LocalCluster;
import dev.tontine.server.Await;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What a drill or the demo works with: three running nodes, and clients that are logged in to them. */
public final class DrillContext {
    static final Duration SHORT_WAIT = Duration.ofMillis(500);
    // Longer than a leader goes on without followers, and than a client waits before it gives up its session.
    private static final Duration WITHOUT_QUORUM = Duration.ofMillis(3500);

    public final Nodes nodes;
    public final Load load;
    public final Timeline timeline;
    final FaultInjector injector;
    final Gateways gateways;
    private Duration outage = Duration.ZERO;

    DrillContext(Nodes nodes, FaultInjector injector, Gateways gateways, Load load, Timeline timeline) {
        this.nodes = nodes;
        this.injector = injector;
        this.gateways = gateways;
        this.load = load;
        this.timeline = timeline;
    }

    /** Lets the clients trade for a time. */
    public void letRun(Duration time) {
        Await.until(() -> false, time);
    }

    /** Waits until every client trades, and from then on counts their waits as outage. */
    public void startMeasuring() {
        awaitLongestWait();
    }

    /** Waits until every client trades, and records the longest wait for an answer since the last such wait. */
    public void awaitTrading() {
        Duration wait = awaitLongestWait();
        outage = wait.compareTo(outage) > 0 ? wait : outage;
        timeline.note("the clients are trading; the longest wait for an answer was " + Timeline.count(wait.toMillis())
                + " ms");
    }

    /** Skips time by restarting all nodes with their clocks set ahead. The restart does not count as outage. */
    public void skipAhead(Duration time) {
        int[] all = IntStream.range(0, LocalCluster.NODES).toArray();
        nodes.kill(all);
        injector.setEveryClock(time);
        nodes.start(all);
        nodes.awaitAllCaughtUp();
        startMeasuring();
    }

    /** The longest wait that {@link #awaitTrading} has noted. */
    public Duration outage() {
        return outage;
    }

    /** Fails the drill if a new command is answered. An older command, already on a follower's disk, still may be. */
    void requireNoAnswer(String situation) {
        if (load.isAnsweredWithin(WITHOUT_QUORUM)) {
            throw new DrillException("a command was answered while " + situation);
        }
        timeline.note("one node alone has answered no new command");
    }

    void rejoin(int... ids) {
        nodes.start(ids);
        awaitRejoined();
    }

    void awaitRejoined() {
        nodes.awaitAllCaughtUp();
        awaitTrading();
    }

    /** Trades a little longer, so that the absent node has something to catch up on. */
    void keepTrading() {
        awaitTrading();
        letRun(SHORT_WAIT);
    }

    private Duration awaitLongestWait() {
        load.awaitTrading();
        gateways.firms().ifPresent(FixLoad::awaitTrading);
        return Collections.max(List.of(
                load.takeLongestWait(),
                gateways.firms().map(FixLoad::takeLongestWait).orElse(Duration.ZERO)));
    }
}
