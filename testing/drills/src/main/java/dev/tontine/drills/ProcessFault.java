package dev.tontine.drills;

import dev.tontine.drills.load.LoadLogin;
import java.time.Duration;
import java.util.stream.IntStream;

/**
 * Kills, stops and pauses nodes. Each fault starts with three working nodes, and ends with all three back and the
 * clients trading.
 */
final class ProcessFault {
    private static final Duration SHORT_WAIT = Duration.ofMillis(500);
    // Longer than a leader goes on without followers, and than a client waits before it gives up its session.
    private static final Duration WITHOUT_QUORUM = Duration.ofMillis(3500);
    // Longer than the venue keeps a silent session.
    private static final Duration STALL = Duration.ofSeconds(6);
    private static final int SNAPSHOT_ATTEMPTS = 5;

    private final DrillContext context;
    private final Nodes nodes;

    ProcessFault(DrillContext context) {
        this.context = context;
        this.nodes = context.nodes();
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
        keepTrading();
        rejoin(leader);
    }

    void pauseLeader() {
        int leader = nodes.leader();
        nodes.pause(leader);
        keepTrading();
        nodes.resume(leader);
        awaitRejoined();
    }

    void loseQuorum() {
        int[] followers = nodes.followers();
        nodes.kill(followers);
        requireNoAnswer("two of the three nodes were dead");
        nodes.start(followers[0]);
        context.awaitTrading();
        rejoin(followers[1]);
    }

    void killAll() {
        nodes.snapshot();
        context.letRun(SHORT_WAIT);
        int[] all = IntStream.concat(IntStream.of(nodes.leader()), IntStream.of(nodes.followers()))
                .toArray();
        nodes.kill(all);
        rejoin(all);
    }

    void killDuringSnapshot() {
        for (int attempt = 0; attempt < SNAPSHOT_ATTEMPTS; attempt++) {
            int leader = nodes.leader();
            boolean unfinished = nodes.killWhileSnapshotting(leader);
            context.timeline().note(unfinished ? "its snapshot is unfinished" : "it had just finished; trying again");
            keepTrading();
            rejoin(leader);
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
        keepTrading();
        nodes.wipe(leader);
        nodes.seedFromLeader(leader);
        rejoin(leader);
    }

    /** Followers first, as an upgrade goes, so that there is one election. */
    void rollingRestart() {
        nodes.snapshot();
        int leader = nodes.leader();
        for (int follower : nodes.followers()) {
            nodes.stop(follower);
            rejoin(follower);
        }
        nodes.stop(leader);
        context.awaitTrading();
        rejoin(leader);
    }

    void slowClient() {
        context.timeline().note(LoadLogin.TRADER_A.login() + " stops reading its reports");
        context.load().stall(LoadLogin.TRADER_A);
        context.letRun(STALL);
        context.awaitTrading();
        context.timeline().note(LoadLogin.TRADER_A.login() + " reads again");
        context.load().resume(LoadLogin.TRADER_A);
        context.timeline().note(LoadLogin.TRADER_A.login() + " has caught up");
        context.awaitTrading();
    }

    /** Fails the drill if a new command is answered. An older command, already on a follower's disk, still may be. */
    void requireNoAnswer(String situation) {
        if (context.load().isAnsweredWithin(WITHOUT_QUORUM)) {
            throw new DrillException("a command was answered while " + situation);
        }
        context.timeline().note("one node alone has answered no new command");
    }

    private void killAndRestart(int id) {
        nodes.kill(id);
        keepTrading();
        rejoin(id);
    }

    void rejoin(int... ids) {
        nodes.start(ids);
        awaitRejoined();
    }

    void awaitRejoined() {
        nodes.awaitAllCaughtUp();
        context.awaitTrading();
    }

    /** Trades a little longer, so that the absent node has something to catch up on. */
    void keepTrading() {
        context.awaitTrading();
        context.letRun(SHORT_WAIT);
    }
}
