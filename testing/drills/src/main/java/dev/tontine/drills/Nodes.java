package dev.tontine.drills;

import dev.tontine.archive.backup.Restore;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.drills.load.Load;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.consensus.ConsensusAgent;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeGroup;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.server.Await;
import dev.tontine.transport.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/** Starts, signals and waits for a drill's nodes. Each action goes on the timeline. */
public final class Nodes implements AutoCloseable {
    private final LocalCluster cluster;
    private final NodeGroup group;
    private final Timeline timeline;
    private final RoleWatch watch;
    private final Set<Integer> running = new HashSet<>();
    private final Set<Integer> paused = new HashSet<>();

    Nodes(LocalCluster cluster, Timeline timeline) {
        this.cluster = cluster;
        this.group = cluster.nodes();
        this.timeline = timeline;
        this.watch = new RoleWatch(group, timeline);
    }

    /** Waits for a leader that is not paused, and returns its id. */
    public int leader() {
        return await("elect a leader", this::leaderAmong).id();
    }

    /** Waits for another node to lead, and returns whether that happened in time. */
    boolean isReplacedWithin(int id, Duration time) {
        return Await.until(
                () -> leaderAmong(status()).filter(node -> node.id() != id).isPresent(), time);
    }

    /** Waits until a node no longer believes that it leads. */
    void awaitDeposed(int id) {
        await("depose node " + id, nodes -> Optional.of(nodes.get(id)).filter(node -> node.role() != NodeRole.LEADER));
    }

    long term() {
        return await("elect a leader", this::leaderAmong).get(Gauge.TERM).orElse(-1);
    }

    /** Starts a node, and waits until it has rejoined or exited. Returns its exit status if it has exited. */
    OptionalInt startOrFail(int id) {
        start(id);
        if (!Await.until(
                () -> cluster.exitStatus(id).isPresent()
                        || group.status().get(id).role().isActive(),
                Load.TIMEOUT)) {
            throw new DrillException(describe(id) + " has neither rejoined nor exited; see " + cluster.logFile(id));
        }
        return cluster.exitStatus(id);
    }

    Path dir(int id) {
        return cluster.config(id).dir();
    }

    String causeOfExit(int id) {
        return cluster.causeOfExit(id);
    }

    public int[] followers() {
        int leader = leader();
        return IntStream.range(0, LocalCluster.NODES).filter(id -> id != leader).toArray();
    }

    /** Sends SIGKILL to the given nodes at once, and waits until they are gone. */
    public void kill(int... ids) {
        List<ProcessHandle> processes =
                Arrays.stream(ids).mapToObj(this::process).toList();
        timeline.note("SIGKILL to " + describe(ids));
        processes.forEach(ProcessHandle::destroyForcibly);
        for (int id : ids) {
            running.remove(id);
            cluster.kill(id);
        }
    }

    /** Starts the given nodes, without waiting. */
    public void start(int... ids) {
        timeline.note("starting " + describe(ids));
        Arrays.stream(ids).forEach(cluster::startNode);
    }

    /** Waits until there is a leader and two followers, and all have applied what the leader had committed by then. */
    public void awaitAllCaughtUp() {
        long committed = await("all rejoin", nodes -> leaderAmong(nodes).filter(leader -> areActive(nodes)))
                .get(Gauge.COMMIT_POSITION)
                .orElse(0);
        await("catch up", nodes -> Optional.of(nodes).filter(all -> areActive(all) && haveApplied(all, committed)));
    }

    void stop(int id) {
        timeline.note("SIGTERM to " + describe(id));
        running.remove(id);
        cluster.stop(id);
    }

    void pause(int id) {
        timeline.note("SIGSTOP to " + describe(id));
        signal("STOP", id);
        paused.add(id);
    }

    void resume(int id) {
        timeline.note("SIGCONT to node " + id);
        signal("CONT", id);
        paused.remove(id);
    }

    void wipe(int id) {
        timeline.note("deleting the directory of node " + id);
        IoUtil.delete(cluster.config(id).dir().toFile(), false);
    }

    void seedFromLeader(int id) {
        int leader = leader();
        timeline.note("seeding node " + id + " from the directory of node " + leader);
        try {
            NodeArchive source = NodeArchive.open(cluster.config(leader).dir());
            Restore.plan(source, List.of(cluster.config(id).dir()), true).run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void snapshot() {
        timeline.note("took a snapshot at log position " + group.snapshot());
    }

    /**
     * Asks for a snapshot, and kills the leader as soon as it is recording one.
     *
     * @return whether it died with the snapshot unfinished
     */
    boolean killWhileSnapshotting(int leader) {
        SnapshotFiles files = new SnapshotFiles(cluster.config(leader).directory());
        ProcessHandle process = process(leader);
        timeline.note("asking for a snapshot");
        group.status().get(leader).board().ifPresent(board -> board.set(Gauge.SNAPSHOT_WANTED, 1));
        files.awaitRecording();
        process.destroyForcibly();
        timeline.note("SIGKILL to node " + leader + " (leader), which is recording it");
        running.remove(leader);
        cluster.kill(leader);
        return !files.isCompleted();
    }

    /** Waits until a node's process has locked its directory, which is early in its start. */
    void awaitProcess(int id) {
        process(id);
    }

    /** Waits until all three nodes are idle at the same log position, and have published their hashes. */
    List<NodeStatus> awaitSettled() {
        awaitAllCaughtUp();
        return cluster.awaitSettled(Load.TIMEOUT);
    }

    @Override
    public void close() {
        watch.close();
    }

    private ProcessHandle process(int id) {
        return await(
                "start node " + id,
                nodes -> nodes.get(id).pid().stream()
                        .mapToObj(ProcessHandle::of)
                        .flatMap(Optional::stream)
                        .findAny());
    }

    /** Java can send no signal but TERM and KILL. Every shell has {@code kill} built in. */
    private void signal(String name, int id) {
        String command = "kill -" + name + " " + process(id).pid();
        try {
            if (new ProcessBuilder("sh", "-c", command).start().onExit().join().exitValue() != 0) {
                throw new DrillException("'" + command + "' failed");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <T> T await(String goal, Function<List<NodeStatus>, Optional<T>> outcome) {
        T value = Await.value(() -> outcome.apply(status()), Load.TIMEOUT)
                .orElseThrow(() -> new DrillException("the nodes did not " + goal + " within "
                        + Load.TIMEOUT.toSeconds() + " s: "
                        + describe(IntStream.range(0, LocalCluster.NODES).toArray())));
        watch.poll();
        return value;
    }

    private List<NodeStatus> status() {
        List<NodeStatus> nodes = group.status();
        for (NodeStatus node : nodes) {
            if (node.role() != NodeRole.DOWN) {
                running.add(node.id());
            } else if (running.remove(node.id())) {
                restartOrFail(node.id());
            }
        }
        return nodes;
    }

    /**
     * A healthy node exits by itself only if it applied entries that a new leader then cut. Any other exit fails the
     * drill.
     */
    private void restartOrFail(int id) {
        if (!cluster.causeOfExit(id).equals(ConsensusAgent.APPLIED_TRUNCATED_ENTRIES)) {
            throw new DrillException("node " + id + " exited by itself; see " + cluster.logFile(id));
        }
        timeline.note("node " + id + " has exited: " + ConsensusAgent.APPLIED_TRUNCATED_ENTRIES);
        cluster.kill(id);
        start(id);
    }

    private Optional<NodeStatus> leaderAmong(List<NodeStatus> nodes) {
        return nodes.stream()
                .filter(node -> node.role() == NodeRole.LEADER && !paused.contains(node.id()))
                .max(Comparator.comparingLong(node -> node.get(Gauge.TERM).orElse(-1)));
    }

    private static boolean areActive(List<NodeStatus> nodes) {
        return nodes.stream().filter(node -> node.role() == NodeRole.FOLLOWER).count() == nodes.size() - 1
                && nodes.stream().anyMatch(node -> node.role() == NodeRole.LEADER);
    }

    private static boolean haveApplied(List<NodeStatus> nodes, long position) {
        return nodes.stream().allMatch(node -> node.progress().logPosition() >= position);
    }

    private String describe(int... ids) {
        List<NodeStatus> nodes = group.status();
        return Arrays.stream(ids)
                .mapToObj(nodes::get)
                .map(node -> "node " + node.id()
                        + (node.role() == NodeRole.DOWN ? "" : " (" + Values.word(node.role()) + ")"))
                .collect(Collectors.joining(", "));
    }
}
