package dev.tontine.drills;

import dev.tontine.archive.store.NodeArchive;
import dev.tontine.client.ClientConfig;
import dev.tontine.drills.check.Check;
import dev.tontine.drills.check.Checker;
import dev.tontine.drills.check.Hashes;
import dev.tontine.drills.check.MajorityCheck;
import dev.tontine.drills.check.Verdict;
import dev.tontine.drills.fix.FixCheck;
import dev.tontine.drills.fix.FixLoad;
import dev.tontine.drills.inject.InstrumentedNode;
import dev.tontine.drills.load.Load;
import dev.tontine.drills.load.LoadLogin;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.server.ServerLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/** One {@link Scenario} from start to end: a new cluster in a new directory, the script, the checks and the cleaning up. */
public final class Run {
    private final Scenario play;
    private final Path dir;
    private final Path journals;
    private final Timeline timeline;
    private final LocalCluster cluster;
    private final List<String> problems = new ArrayList<>();
    private Optional<Verdict> verdict = Optional.empty();
    private Optional<Supplier<FixCheck>> fixCheck = Optional.empty();
    private OptionalLong outageMs = OptionalLong.empty();

    private Run(Scenario play, Path dir, Timeline timeline) {
        this.play = play;
        this.dir = dir;
        this.journals = dir.resolve("journals");
        this.timeline = timeline;
        // Shielded, so that Ctrl-C reaches only this process, which then knows why its nodes have gone.
        Launch launch = Launch.DEFAULT.withMainClass(InstrumentedNode.class).asShielded();
        this.cluster = new LocalCluster(dir, launch.withJvmFlags(play.nodeFlags()));
    }

    /**
     * Runs a play. It leaves no process behind, and no directory unless it failed.
     *
     * @param parent where its directory is made
     * @param out takes each line of its timeline and findings
     * @throws IOException if the directory cannot be made
     * @throws CancellationException if the thread is interrupted, or the JVM told to exit
     */
    public static Outcome of(Scenario play, Path parent, Consumer<String> out) throws IOException {
        try (Interruption interruption = new Interruption()) {
            Path prefix = Files.isDirectory(parent) ? parent : Files.createDirectories(parent);
            Path dir = Files.createTempDirectory(prefix.toAbsolutePath(), "tontine-" + play.name() + "-");
            return new Run(play, dir, new Timeline(out)).complete(interruption);
        }
    }

    private Outcome complete(Interruption interruption) {
        Optional<RuntimeException> failure = Optional.empty();
        boolean interrupted;
        try {
            check(perform());
        } catch (RuntimeException e) {
            failure = Optional.of(e);
        } finally {
            interrupted = interruption.beginCleanUp();
            killWhatStillRuns();
        }
        if (interrupted) {
            IoUtil.delete(dir.toFile(), false);
            throw new CancellationException("interrupted; the nodes are stopped and their files removed");
        }
        failure.map(ServerLog::describe).ifPresent(this::fail);
        if (failure.isPresent() && Files.isDirectory(journals)) {
            lookForLoneAnswers();
        }
        if (problems.isEmpty()) {
            IoUtil.delete(dir.toFile(), false);
        } else {
            timeline.detail("The nodes' logs and the clients' journals are kept in " + dir);
        }
        Optional<Path> kept = Optional.of(dir).filter(Files::exists);
        return new Outcome(List.copyOf(problems), verdict, outageMs, timeline.elapsedMs(), timeline.entries(), kept);
    }

    /** Returns how the nodes stood once the clients had finished. */
    private List<NodeStatus> perform() {
        timeline.note("starting three nodes in " + dir);
        cluster.start();
        try (Nodes nodes = new Nodes(cluster, timeline);
                Load load = Load.start(this::login, journals, play.flow(), play.watcher());
                Gateways gateways = new Gateways(cluster, timeline)) {
            nodes.awaitWhole();
            timeline.note(
                    "node " + nodes.leader() + " leads, and " + LoadLogin.values().length + " clients have logged in");
            DrillContext stage =
                    new DrillContext(nodes, new FaultInjector(cluster, timeline), gateways, load, timeline);
            play.script().accept(stage);
            gateways.firms().ifPresent(FixLoad::stop);
            load.finish(() -> {
                fixCheck = gateways.firms().map(FixLoad::finish);
                gateways.close();
            });
            outageMs = OptionalLong.of(stage.outage().toMillis());
            return nodes.awaitSettled();
        }
    }

    private void check(List<NodeStatus> settled) {
        timeline.note("the clients have finished, and the nodes stand at log position "
                + settled.get(0).progress().logPosition());
        Checker checker = new Checker(journals);
        fixCheck.ifPresent(checker::withFix);
        for (NodeStatus node : settled) {
            Hashes hashes = new Hashes(
                    node.progress().eventCount(),
                    node.progress().eventHash(),
                    node.stateHash().orElseThrow());
            timeline.detail("node " + node.id() + ": " + hashes);
            checker.withHashes("node " + node.id(), hashes);
        }
        cluster.stop();
        timeline.note("stopped the nodes; replaying each one's log against what the clients saw");
        settled.forEach(
                node -> checker.withNodeDirectory(cluster.config(node.id()).dir()));
        report(checker.withSyncsOf(dir, cluster.config(0).dir()).verdict());
    }

    private void report(Verdict found) {
        verdict = Optional.of(found);
        timeline.note("checked " + Timeline.count(found.commands()) + " commands, " + Timeline.count(found.reports())
                + " reports and " + Timeline.count(found.trades()) + " trades");
        for (Check check : Check.values()) {
            List<String> sentences = found.problemsOf(check);
            timeline.detail((sentences.isEmpty() ? "ok      " : "FAILED  ") + check.claim());
            sentences.forEach(sentence -> timeline.detail("        " + sentence));
            problems.addAll(sentences);
        }
    }

    /** An answer that no majority held ends a run before its checks. Its entry is in the log of the latest term. */
    private void lookForLoneAnswers() {
        try {
            IntStream.range(0, LocalCluster.NODES)
                    .mapToObj(id -> NodeArchive.open(cluster.config(id).dir()))
                    .max(Comparator.comparingInt(
                                    (NodeArchive log) -> log.terms().size())
                            .thenComparingLong(NodeArchive::endPosition))
                    .ifPresent(log ->
                            MajorityCheck.breachesIn(log.path(), dir, journals).forEach(this::fail));
        } catch (RuntimeException e) {
            timeline.detail("The logs cannot be checked: " + ServerLog.describe(e));
        }
    }

    private void killWhatStillRuns() {
        // The logins are written before any node is started.
        if (Files.exists(cluster.loginFile(LoadLogin.OPERATOR.login()))) {
            IntStream.range(0, LocalCluster.NODES).forEach(cluster::kill);
        }
    }

    private void fail(String problem) {
        timeline.note("FAILED: " + problem);
        problems.add(problem);
    }

    private ClientConfig login(LoadLogin seat) {
        return Files.exists(cluster.loginFile(seat.login()))
                ? cluster.login(seat.login())
                : cluster.addLogin(seat.login(), seat.role(), seat.firm());
    }
}
