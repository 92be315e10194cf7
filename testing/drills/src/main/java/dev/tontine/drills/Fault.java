package dev.tontine.drills;

import dev.tontine.drills.load.LoadLogin;
import java.time.Duration;
import java.util.stream.IntStream;

/** The faults of processes. Each starts from three working nodes, and ends with three that are started and clients that trade. */
final class Fault {
    private static final Duration A_MOMENT = Duration.ofMillis(500);
    // Longer than a leader goes on without followers, and than a client waits before it gives up its session.
    private static final Duration WITHOUT_QUORUM = Duration.ofMillis(3500);
    // Longer than the venue keeps a silent session.
    private static final Duration STALL = Duration.ofSeconds(6);
    private static final int SNAPSHOT_ATTEMPTS = 5;

    private final DrillContext stage;
    private final Nodes nodes;

    Fault(DrillContext stage) {
        this.stage = stage;
        this.nodes = stage.nodes();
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
        tradeOn();
        rejoin(leader);
    }

    void pauseLeader() {
        int leader = nodes.leader();
        nodes.pause(leader);
        tradeOn();
        nodes.resume(leader);
        rejoined();
    }

    void loseQuorum() {
        int[] followers = nodes.followers();
        nodes.kill(followers);
        requireNoAnswer("two of the three nodes were dead");
        nodes.start(followers[0]);
        stage.awaitTrading();
        rejoin(followers[1]);
    }

    void killAll() {
        nodes.snapshot();
        stage.letRun(A_MOMENT);
        int[] all = IntStream.concat(IntStream.of(nodes.leader()), IntStream.of(nodes.followers()))
                .toArray();
        nodes.kill(all);
        rejoin(all);
    }

    void killDuringSnapshot() {
        for (int attempt = 0; attempt < SNAPSHOT_ATTEMPTS; attempt++) {
            int leader = nodes.leader();
            boolean unfinished = nodes.killWhileSnapshotting(leader);
            stage.timeline().note(unfinished ? "its snapshot is unfinished" : "it had just finished; trying again");
            tradeOn();
            rejoin(leader);
            if (unfinished) {
                nodes.snapshot();
                stage.awaitTrading();
                return;
            }
        }
        throw new DrillException("each of " + SNAPSHOT_ATTEMPTS + " snapshots was over before the leader died");
    }

    void replaceDisk() {
        nodes.snapshot();
        int leader = nodes.leader();
        nodes.kill(leader);
        tradeOn();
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
        stage.awaitTrading();
        rejoin(leader);
    }

    void slowClient() {
        stage.timeline().note(LoadLogin.TRADER_A.login() + " stops reading its reports");
        stage.load().stall(LoadLogin.TRADER_A);
        stage.letRun(STALL);
        stage.awaitTrading();
        stage.timeline().note(LoadLogin.TRADER_A.login() + " reads again");
        stage.load().resume(LoadLogin.TRADER_A);
        stage.timeline().note(LoadLogin.TRADER_A.login() + " has caught up");
        stage.awaitTrading();
    }

    /** What a follower had on disk by now may still be answered. What is sent from now on may not. */
    void requireNoAnswer(String situation) {
        if (stage.load().isAnsweredWithin(WITHOUT_QUORUM)) {
            throw new DrillException("a command was answered while " + situation);
        }
        stage.timeline().note("one node alone has answered no new command");
    }

    private void killAndRestart(int id) {
        nodes.kill(id);
        tradeOn();
        rejoin(id);
    }

    void rejoin(int... ids) {
        nodes.start(ids);
        rejoined();
    }

    void rejoined() {
        nodes.awaitWhole();
        stage.awaitTrading();
    }

    /** So that the node that is out has something to catch up on. */
    void tradeOn() {
        stage.awaitTrading();
        stage.letRun(A_MOMENT);
    }
}
