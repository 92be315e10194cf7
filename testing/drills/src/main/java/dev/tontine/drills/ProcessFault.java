package dev.tontine.drills;

import dev.tontine.drills.load.LoadLogin;
import java.time.Duration;
import java.util.stream.IntStream;

/** Kills, stops and pauses nodes. Each fault starts and ends with three working nodes, and the clients trading. */
final class ProcessFault {
    // Longer than the venue keeps a silent session.
    private static final Duration STALL = Duration.ofSeconds(6);
    private static final int SNAPSHOT_ATTEMPTS = 5;

    private final DrillContext context;
    private final Nodes nodes;

    ProcessFault(DrillContext context) {
        this.context = context;
        this.nodes = context.nodes;
    }

    void killLeader() {
        killAndRestart(nodes.leader());
    }

    void killFollower() {
        killAndRestart(nodes.followers()[0]);
    }

    void stopLeader() {
        int leader = nodes.leader();
        nodes.stop(leader);
        context.keepTrading();
        context.rejoin(leader);
    }

    void pauseLeader() {
        int leader = nodes.leader();
        nodes.pause(leader);
        context.keepTrading();
        nodes.resume(leader);
        context.awaitRejoined();
    }

    void loseQuorum() {
        int[] followers = nodes.followers();
        nodes.kill(followers);
        context.requireNoAnswer("two of the three nodes were dead");
        nodes.start(followers[0]);
        context.awaitTrading();
        context.rejoin(followers[1]);
    }

    void killAll() {
        nodes.snapshot();
        context.letRun(DrillContext.SHORT_WAIT);
        int[] all = IntStream.concat(IntStream.of(nodes.leader()), IntStream.of(nodes.followers()))
                .toArray();
        nodes.kill(all);
        context.rejoin(all);
    }

    void killDuringSnapshot() {
        for (int attempt = 0; attempt < SNAPSHOT_ATTEMPTS; attempt++) {
            int leader = nodes.leader();
            boolean unfinished = nodes.killWhileSnapshotting(leader);
            context.timeline.note(unfinished ? "its snapshot is unfinished" : "it had just finished; trying again");
            context.keepTrading();
            context.rejoin(leader);
            if (unfinished) {
                nodes.snapshot();
                context.awaitTrading();
                return;
            }
        }
        throw new DrillException("each of " + SNAPSHOT_ATTEMPTS + " snapshots was over before the leader died");
    }

    void replaceDisk() {
        nodes.snapshot();
        int leader = nodes.leader();
        nodes.kill(leader);
        context.keepTrading();
        nodes.wipe(leader);
        nodes.seedFromLeader(leader);
        context.rejoin(leader);
    }

    /** Followers first, as an upgrade goes, so that there is one election. */
    void rollingRestart() {
        nodes.snapshot();
        int leader = nodes.leader();
        for (int follower : nodes.followers()) {
            nodes.stop(follower);
            context.rejoin(follower);
        }
        nodes.stop(leader);
        context.awaitTrading();
        context.rejoin(leader);
    }

    void slowClient() {
        context.timeline.note(LoadLogin.TRADER_A.login() + " stops reading its reports");
        context.load.stall(LoadLogin.TRADER_A);
        context.letRun(STALL);
        context.awaitTrading();
        context.timeline.note(LoadLogin.TRADER_A.login() + " reads again");
        context.load.resume(LoadLogin.TRADER_A);
        context.timeline.note(LoadLogin.TRADER_A.login() + " has caught up");
        context.awaitTrading();
    }

    private void killAndRestart(int id) {
        nodes.kill(id);
        context.keepTrading();
        context.rejoin(id);
    }
}
