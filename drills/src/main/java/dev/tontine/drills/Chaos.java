package dev.tontine.drills;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One fault after another, among them some that strike while the cluster is still recovering. The seed fixes the
 * faults and the pauses between them. It cannot fix how the processes are scheduled.
 */
final class Chaos {
    private static final int LONGEST_PAUSE_MS = 1500;

    private final Stage stage;
    private final Nodes nodes;
    private final Fault fault;
    private final SplittableRandom dice;

    Chaos(Stage stage, long seed) {
        this.stage = stage;
        this.nodes = stage.nodes();
        this.fault = new Fault(stage);
        this.dice = new SplittableRandom(seed);
    }

    /** Starts faults for a time, and sees the last one through. */
    void runFor(Duration length) {
        List<Runnable> faults = List.of(
                fault::killLeader,
                fault::stopLeader,
                fault::killFollower,
                fault::pauseLeader,
                fault::loseQuorum,
                fault::killAll,
                fault::killDuringSnapshot,
                fault::replaceDisk,
                fault::slowClient,
                this::rejoinEmpty,
                this::killTwoLeaders,
                this::killWhileRejoining,
                this::killLeaderWhileOneRejoins,
                this::pauseAnyBriefly);
        long startNs = System.nanoTime();
        do {
            faults.get(dice.nextInt(faults.size())).run();
            pause();
        } while (System.nanoTime() - startNs < length.toNanos());
    }

    private void rejoinEmpty() {
        int follower = nodes.followers()[dice.nextInt(2)];
        nodes.kill(follower);
        nodes.wipe(follower);
        fault.rejoin(follower);
    }

    private void killTwoLeaders() {
        int first = nodes.leader();
        nodes.kill(first);
        int second = nodes.leader();
        pause();
        nodes.kill(second);
        fault.rejoin(first, second);
    }

    private void killWhileRejoining() {
        int leader = nodes.leader();
        killAndBeginAgain(leader);
        nodes.kill(leader);
        fault.rejoin(leader);
    }

    private void killLeaderWhileOneRejoins() {
        killAndBeginAgain(nodes.followers()[dice.nextInt(2)]);
        int leader = nodes.leader();
        nodes.kill(leader);
        pause();
        fault.rejoin(leader);
    }

    /** For a time on either side of the leader timeout. */
    private void pauseAnyBriefly() {
        int id = dice.nextBoolean() ? nodes.leader() : nodes.followers()[0];
        nodes.pause(id);
        pause();
        nodes.resume(id);
        fault.rejoined();
    }

    private void killAndBeginAgain(int id) {
        nodes.kill(id);
        pause();
        nodes.start(id);
        nodes.awaitProcess(id);
        pause();
    }

    private void pause() {
        stage.letRun(Duration.ofMillis(dice.nextInt(LONGEST_PAUSE_MS)));
    }
}
