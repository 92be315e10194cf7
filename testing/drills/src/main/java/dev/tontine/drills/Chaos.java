package dev.tontine.drills;

import dev.tontine.local.LocalCluster;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One fault after another, among them some that strike while the cluster is still recovering, and half of them on top of
 * a lesser one. The seed fixes the faults and the pauses between them. It cannot fix how the processes are scheduled.
 */
final class Chaos {
    private static final int LONGEST_PAUSE_MS = 1500;
    private static final int MAX_LESSER_LOSS_PERCENT = 5;
    private static final int MAX_CLOCK_ERROR_MS = 20_000;
    private static final int SHIFTS = 6;

    private final DrillContext stage;
    private final Nodes nodes;
    private final Fault fault;
    private final NetworkFault network;
    private final HostFault host;
    private final FaultInjector surroundings;
    private final SplittableRandom dice;

    Chaos(DrillContext stage, long seed) {
        this.stage = stage;
        this.nodes = stage.nodes();
        this.fault = new Fault(stage);
        this.network = new NetworkFault(stage);
        this.host = new HostFault(stage);
        this.surroundings = stage.surroundings();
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
                this::pauseAnyBriefly,
                network::partitionLeader,
                network::oneWayPartition,
                network::lossyNetwork,
                host::stallDisk,
                host::stallBothFollowers,
                new FileFault(stage, dice.split())::damageAnyFile,
                this::shiftPartitions,
                this::killLeaderBesideAStalledFollower,
                this::killInAPartition);
        long startNs = System.nanoTime();
        do {
            beginLesserFault();
            faults.get(dice.nextInt(faults.size())).run();
            surroundings.stopLosing();
            pause();
        } while (System.nanoTime() - startNs < length.toNanos());
    }

    /** Datagrams are lost during the next fault, or a clock is wrong from now on. */
    private void beginLesserFault() {
        switch (dice.nextInt(4)) {
            case 0 -> surroundings.lose(1 + dice.nextInt(MAX_LESSER_LOSS_PERCENT));
            case 1 ->
                surroundings.setClock(
                        anyNode(), Duration.ofMillis(dice.nextInt(-MAX_CLOCK_ERROR_MS, MAX_CLOCK_ERROR_MS)));
            default -> {}
        }
    }

    /** Links fail in one direction each, and differently every second or so, as elections are under way. */
    private void shiftPartitions() {
        for (int shift = 0; shift < SHIFTS; shift++) {
            surroundings.mendLinks();
            for (int link = 0; link < 3; link++) {
                int from = anyNode();
                surroundings.cutLink(from, (from + 1 + dice.nextInt(2)) % LocalCluster.NODES);
            }
            pause();
            pause();
        }
        surroundings.mendLinks();
        fault.rejoined();
    }

    private void killLeaderBesideAStalledFollower() {
        int leader = nodes.leader();
        int follower = nodes.followers()[dice.nextInt(2)];
        surroundings.stallDisk(follower);
        pause();
        nodes.kill(leader);
        pause();
        surroundings.mendDisk(follower);
        fault.rejoin(leader);
    }

    private void killInAPartition() {
        int leader = nodes.leader();
        int victim = anyNode();
        surroundings.isolate(leader);
        pause();
        pause();
        nodes.kill(victim);
        pause();
        surroundings.mendLinks();
        fault.rejoin(victim);
    }

    private int anyNode() {
        return dice.nextInt(LocalCluster.NODES);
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
