package dev.tontine.drills;

import dev.tontine.local.LocalCluster;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Random faults in a row. Some strike while the cluster is still recovering, and half run on top of a background fault.
 * The seed fixes the faults and the pauses between them, but not how the processes are scheduled.
 */
final class Chaos {
    private static final int MAX_PAUSE_MS = 1500;
    private static final int MAX_BACKGROUND_LOSS_PERCENT = 5;
    private static final int MAX_CLOCK_ERROR_MS = 20_000;
    private static final int SHIFTS = 6;

    private final DrillContext context;
    private final Nodes nodes;
    private final FaultInjector injector;
    private final SplittableRandom random;

    Chaos(DrillContext context, long seed) {
        this.context = context;
        this.nodes = context.nodes;
        this.injector = context.injector;
        this.random = new SplittableRandom(seed);
    }

    /** Keeps starting faults for a time, and lets the last fault finish. */
    void runFor(Duration length) {
        ProcessFault process = new ProcessFault(context);
        NetworkFault network = new NetworkFault(context);
        HostFault host = new HostFault(context);
        List<Runnable> faults = List.of(
                process::killLeader,
                process::stopLeader,
                process::killFollower,
                process::pauseLeader,
                process::loseQuorum,
                process::killAll,
                process::killDuringSnapshot,
                process::replaceDisk,
                process::slowClient,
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
                new FileFault(context, random.split())::damageAnyFile,
                this::shiftPartitions,
                this::killLeaderBesideAStalledFollower,
                this::killInAPartition);
        long startNs = System.nanoTime();
        do {
            startBackgroundFault();
            faults.get(random.nextInt(faults.size())).run();
            injector.stopPacketLoss();
            pause();
        } while (System.nanoTime() - startNs < length.toNanos());
    }

    /** Half the time, drops datagrams during the next fault, or sets a node's clock wrong from now on. */
    private void startBackgroundFault() {
        switch (random.nextInt(4)) {
            case 0 -> injector.startPacketLoss(1 + random.nextInt(MAX_BACKGROUND_LOSS_PERCENT));
            case 1 ->
                injector.setClock(
                        anyNode(), Duration.ofMillis(random.nextInt(-MAX_CLOCK_ERROR_MS, MAX_CLOCK_ERROR_MS)));
            default -> {}
        }
    }

    /** Cuts random one-way links, and changes them every second or so while elections are under way. */
    private void shiftPartitions() {
        for (int shift = 0; shift < SHIFTS; shift++) {
            injector.restoreLinks();
            for (int link = 0; link < 3; link++) {
                int from = anyNode();
                injector.cutLink(from, (from + 1 + random.nextInt(2)) % LocalCluster.NODES);
            }
            pause();
            pause();
        }
        injector.restoreLinks();
        context.awaitRejoined();
    }

    private void killLeaderBesideAStalledFollower() {
        int leader = nodes.leader();
        int follower = nodes.followers()[random.nextInt(2)];
        injector.stallDisk(follower);
        pause();
        nodes.kill(leader);
        pause();
        injector.resumeDisk(follower);
        context.rejoin(leader);
    }

    private void killInAPartition() {
        int leader = nodes.leader();
        int victim = anyNode();
        injector.isolate(leader);
        pause();
        pause();
        nodes.kill(victim);
        pause();
        injector.restoreLinks();
        context.rejoin(victim);
    }

    private int anyNode() {
        return random.nextInt(LocalCluster.NODES);
    }

    private void rejoinEmpty() {
        int follower = nodes.followers()[random.nextInt(2)];
        nodes.kill(follower);
        nodes.wipe(follower);
        context.rejoin(follower);
    }

    private void killTwoLeaders() {
        int first = nodes.leader();
        nodes.kill(first);
        int second = nodes.leader();
        pause();
        nodes.kill(second);
        context.rejoin(first, second);
    }

    private void killWhileRejoining() {
        int leader = nodes.leader();
        killAndStart(leader);
        nodes.kill(leader);
        context.rejoin(leader);
    }

    private void killLeaderWhileOneRejoins() {
        killAndStart(nodes.followers()[random.nextInt(2)]);
        int leader = nodes.leader();
        nodes.kill(leader);
        pause();
        context.rejoin(leader);
    }

    /** Pauses a node for a time that may be shorter or longer than the leader timeout. */
    private void pauseAnyBriefly() {
        int id = random.nextBoolean() ? nodes.leader() : nodes.followers()[0];
        nodes.pause(id);
        pause();
        nodes.resume(id);
        context.awaitRejoined();
    }

    private void killAndStart(int id) {
        nodes.kill(id);
        pause();
        nodes.start(id);
        nodes.awaitProcess(id);
        pause();
    }

    private void pause() {
        context.letRun(Duration.ofMillis(random.nextInt(MAX_PAUSE_MS)));
    }
}
