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
    private final Scenario scenario;
    private final Path dir;
    private final Path journals;
    private final Timeline timeline;
    private final LocalCluster cluster;
    private final List<String> problems = new ArrayList<>();
    private Optional<Verdict> verdict = Optional.empty();
    private Optional<Supplier<FixCheck>> fixCheck = Optional.empty();
    private OptionalLong outageMs = OptionalLong.empty();

    private Run(Scenario scenario, Path dir, Timeline timeline) {
        this.scenario = scenario;
        this.dir = dir;
        this.journals = dir.resolve("journals");
        this.timeline = timeline;
        // Shielded, so that Ctrl-C reaches only this process, which then knows why its nodes have gone.
        Launch launch = Launch.DEFAULT.withMainClass(InstrumentedNode.class).asShielded();
        this.cluster = new LocalCluster(dir, launch.withJvmFlags(scenario.nodeFlags()));
    }

    /**
     * Runs a scenario. It leaves no process behind, and no directory unless it failed.
     *
     * @param parent where its directory is made
     * @param out takes each line of its timeline and findings
     * @throws IOException if the directory cannot be made
     * @throws CancellationException if the thread is interrupted, or the JVM told to exit
     */
    public static Outcome of(Scenario scenario, Path parent, Consumer<String> out) throws IOException {
        try (Interruption interruption = new Interruption()) {
            Path dir = createDirectory(parent, scenario.name());
            return new Run(scenario, dir, new Timeline(out)).complete(interruption);
        }
    }

    /** Makes a new directory for a run's files. */
    public static Path createDirectory(Path parent, String name) throws IOException {
        Path existing = Files.isDirectory(parent) ? parent : Files.createDirectories(parent);
        return Files.createTempDirectory(existing.toAbsolutePath(), "tontine-" + name + "-");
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
            checkMajorityAfterFailure();
        }
        if (problems.isEmpty()) {
            IoUtil.delete(dir.toFile(), false);
        } else {
            timeline.detail("The nodes' logs and the clients' journals are kept in " + dir);
        }
        Optional<Path> kept = Optional.of(dir).filter(Files::exists);
        return new Outcome(List.copyOf(problems), verdict, outageMs, timeline.elapsedMs(), timeline.entries(), kept);
    }

    /** Runs the script, and returns the nodes' status once the clients have finished. */
    private List<NodeStatus> perform() {
        timeline.note("starting three nodes in " + dir);
        cluster.start();
        try (Nodes nodes = new Nodes(cluster, timeline);
                Load load = Load.start(this::login, journals, scenario.flow(), scenario.watcher());
                Gateways gateways = new Gateways(cluster, timeline)) {
            nodes.awaitAllCaughtUp();
            timeline.note(
                    "node " + nodes.leader() + " leads, and " + LoadLogin.values().length + " clients have logged in");
            DrillContext context =
                    new DrillContext(nodes, new FaultInjector(cluster, timeline), gateways, load, timeline);
            scenario.script().accept(context);
            gateways.firms().ifPresent(FixLoad::stop);
            load.finish(() -> {
                fixCheck = gateways.firms().map(FixLoad::finish);
                gateways.close();
            });
            outageMs = OptionalLong.of(context.outage().toMillis());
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

    /**
     * A run that fails early skips its checks, and the cause may be a command that was answered without a majority.
     * This looks for such a command in the log with the latest term.
     */
    private void checkMajorityAfterFailure() {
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

    private ClientConfig login(LoadLogin login) {
        return Files.exists(cluster.loginFile(login.login()))
                ? cluster.login(login.login())
                : cluster.addLogin(login.login(), login.role(), login.firm());
    }
}
