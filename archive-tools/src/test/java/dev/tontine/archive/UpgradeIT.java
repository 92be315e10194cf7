package dev.tontine.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.Verification;
import dev.tontine.archive.report.Audit;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.audit.Check;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.engine.Engine;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.status.Gauge;
import dev.tontine.schema.text.Name;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Script;
import dev.tontine.script.ScriptLines;
import dev.tontine.server.Await;
import dev.tontine.server.JavaProcess;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A venue of 0.1.0 becomes one of this, a node at a time, while that release's SDK trades on it. */
@Timeout(300)
class UpgradeIT implements ReportListener {
    private static final Path ROOT = Path.of(System.getProperty("tontine.root"));
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final String STOP = "order symbol=NEW id=stop firm=B side=sell qty=100 type=market stop=9.50";

    @TempDir
    Path dir;

    private final List<String> told = new ArrayList<>();
    private LocalCluster cluster;
    private TontineClient operator;
    private Process oldVenue;

    @AfterEach
    void stop() {
        oldVenue.destroyForcibly();
        CloseHelper.quietCloseAll(operator, cluster);
    }

    @Test
    void nothingIsLostAndNewRulesComeOnlyOnceEveryNodeKnowsThem() throws IOException {
        cluster = LocalCluster.in(dir);
        oldVenue = startOldVenue();
        BufferedReader oldOutput = oldVenue.inputReader();
        assertThat(oldOutput.readLine()).isEqualTo("trading");
        operator =
                TontineClient.connect(cluster.login("operator").withDropCopy().withTimeout(TIMEOUT), this);

        int oldLeader = cluster.awaitLeader();
        for (int id : List.of((oldLeader + 1) % 3, oldLeader, (oldLeader + 2) % 3)) {
            assertThat(answerTo("rules version=2\n" + STOP)).containsSubsequence("rules-version", "unknown-message");
            upgrade(id);
        }
        assertThat(Await.until(
                        () -> gauge(cluster.awaitLeader(), Gauge.AGREED_RULES_VERSION) == Engine.RULES_VERSION,
                        TIMEOUT))
                .isTrue();
        assertThat(
                        answerTo(
                                "rules version=2\nrules version=3\n" + STOP
                                        + "\ntape symbol=NEW qty=100 price=9.50\nbands symbol=NEW lower=8.00 upper=9.00\nbands symbol=NEW lower=8.00 upper=12.00"))
                .containsSubsequence(
                        "rules-activated version=2",
                        "rules-activated version=3",
                        "elected id=stop",
                        "buy=old-bid sell=stop qty=100",
                        "state=limit",
                        "state=normal");

        oldVenue.getOutputStream().write(0);
        oldVenue.getOutputStream().flush();
        assertThat(oldOutput.readLine()).matches("orders (\\d{3,}) bought \\1 sold \\1 unknown 2 bid 200");

        timersOutliveAFailoverARestoreAndAnOutage();
        assertTheWholeLogIsSound();
    }

    @Override
    public void onReport(Report report) {
        String event = EventPrinter.text(report.buffer(), report.offset());
        if (!event.contains("symbol=OLD")) {
            told.add(event);
        }
    }

    private void timersOutliveAFailoverARestoreAndAnOutage() {
        int leader = cluster.awaitLeader();
        restUntil("failover", Instant.now().plusSeconds(2));
        cluster.kill(leader);
        awaitExpiry("failover");

        // A snapshot is made in the background, so this one's time must allow for that.
        cluster.start();
        Instant due = Instant.now().plusSeconds(7);
        restUntil("outage", due);
        cluster.nodes().snapshot();
        cluster.stop();
        assertThat(Await.until(() -> Instant.now().isAfter(due), TIMEOUT)).isTrue();
        cluster.start();
        awaitExpiry("outage");
    }

    private void assertTheWholeLogIsSound() {
        operator.close();
        cluster.awaitSettled(TIMEOUT);
        cluster.stop();
        List<Path> nodes =
                IntStream.range(0, 3).mapToObj(id -> cluster.config(id).dir()).toList();
        NodeArchive archive = NodeArchive.open(nodes.get(0));
        Audit audit = new Audit(Moment.START, Name.EMPTY, finding -> {});

        assertThat(Verification.faultsOf(nodes)).isEmpty();
        assertThat(Replay.fromFirstEvent(archive, Moment.END).run(audit).difference())
                .isEmpty();
        assertThat(audit.findings()).isZero();
        assertThat(audit.timesChecked(Check.STOP)).isPositive();
        assertThat(archive.snapshots()).hasSize(2);
    }

    private void upgrade(int id) {
        assertThat(gauge(id, Gauge.RULES_VERSION)).as("0.1.0 posts none").isZero();
        cluster.stop(id);
        cluster.start();
        long committed = gauge(cluster.awaitLeader(), Gauge.COMMIT_POSITION);
        assertThat(Await.until(() -> gauge(id, Gauge.APPLIED_POSITION) > committed, TIMEOUT))
                .as("trading goes on")
                .isTrue();
        assertThat(gauge(id, Gauge.RULES_VERSION)).isEqualTo(1);
    }

    private void restUntil(String id, Instant due) {
        assertThat(answerTo("order symbol=NEW firm=A side=buy qty=1 price=8.50 tif=gtt id=" + id + " until=" + due))
                .startsWith("accepted");
    }

    private void awaitExpiry(String id) {
        String expiry = "cancelled id=" + id + " qty=1 leaves=0 reason=expired";
        assertThat(operator.pollUntil(() -> told.stream().anyMatch(event -> event.startsWith(expiry)), TIMEOUT))
                .isTrue();
    }

    private long gauge(int id, Gauge gauge) {
        return cluster.status().get(id).get(gauge).orElse(0);
    }

    private String answerTo(String text) {
        told.clear();
        try (Script script = Script.of(ScriptLines.NO_AUTO_DECLARE + "\n" + text)) {
            script.forEachCommand(operator::send);
        }
        assertThat(operator.pollUntil(() -> operator.lastAnswered() == operator.lastRequest(), TIMEOUT))
                .isTrue();
        return String.join("\n", told);
    }

    private Process startOldVenue() throws IOException {
        Stream<String> release = Stream.of("schema", "engine", "client-sdk", "cluster-node")
                .map(module -> ROOT.resolve("releases/0.1.0/" + module + ".jar").toString());
        Stream<String> librariesAndTests = Stream.of(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !Path.of(entry).startsWith(ROOT) && !entry.contains("/dev/tontine/")
                        || entry.endsWith("test-classes"));
        ProcessBuilder program = JavaProcess.of(List.of(), List.of(), OldVenue.class, dir.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        program.environment()
                .put(
                        "CLASSPATH",
                        Stream.concat(release, librariesAndTests).collect(Collectors.joining(File.pathSeparator)));
        return program.start();
    }
}
