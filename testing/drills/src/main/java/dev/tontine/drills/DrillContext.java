package dev.tontine.drills;

import dev.tontine.drills.fix.FixLoad;
import dev.tontine.drills.load.Load;
import dev.tontine.local.LocalCluster;
import dev.tontine.server.Await;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What a drill or the demo plays on: three running nodes, and clients that are logged in to them. */
public final class DrillContext {
    private final Nodes nodes;
    private final FaultInjector surroundings;
    private final Gateways gateways;
    private final Load load;
    private final Timeline timeline;
    private Duration outage = Duration.ZERO;

    DrillContext(Nodes nodes, FaultInjector surroundings, Gateways gateways, Load load, Timeline timeline) {
        this.nodes = nodes;
        this.surroundings = surroundings;
        this.gateways = gateways;
        this.load = load;
        this.timeline = timeline;
    }

    /** The nodes. */
    public Nodes nodes() {
        return nodes;
    }

    FaultInjector surroundings() {
        return surroundings;
    }

    Gateways gateways() {
        return gateways;
    }

    /** The clients. */
    public Load load() {
        return load;
    }

    /** The timeline. */
    public Timeline timeline() {
        return timeline;
    }

    /** Lets the clients go on for a time. */
    public void letRun(Duration time) {
        Await.until(() -> false, time);
    }

    /** Waits until every client trades, and from then on counts their waits as outage. */
    public void startMeasuring() {
        awaitLongestWait();
    }

    /** Waits until every client trades, and notes the longest wait since that was last so. */
    public void awaitTrading() {
        Duration wait = awaitLongestWait();
        outage = wait.compareTo(outage) > 0 ? wait : outage;
        timeline.note("the clients are trading; the longest wait for an answer was " + Timeline.count(wait.toMillis())
                + " ms");
    }

    /** Spares a wait: kills the nodes, and starts them again with their clocks ahead. The clients' waits do not count. */
    public void skipAhead(Duration time) {
        int[] all = IntStream.range(0, LocalCluster.NODES).toArray();
        nodes.kill(all);
        surroundings.setEveryClock(time);
        nodes.start(all);
        nodes.awaitWhole();
        startMeasuring();
    }

    /** The longest wait that {@link #awaitTrading} has noted. */
    public Duration outage() {
        return outage;
    }

    private Duration awaitLongestWait() {
        load.awaitTrading();
        gateways.firms().ifPresent(FixLoad::awaitTrading);
        return Collections.max(List.of(
                load.takeLongestWait(),
                gateways.firms().map(FixLoad::takeLongestWait).orElse(Duration.ZERO)));
    }
}
