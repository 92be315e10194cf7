package dev.tontine.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.cli.Outcome;
import dev.tontine.engine.Engine;
import dev.tontine.gateway.Gateway;
import dev.tontine.local.FixLogin;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.local.LocalGateways;
import dev.tontine.node.status.Gauge;
import dev.tontine.server.Await;
import dev.tontine.server.JavaProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A day that an earlier release's gateways began goes on through a rolling upgrade, and its firm never resets. */
@Timeout(300)
class GatewayUpgradeIT {
    private static final Path RELEASE = Outcome.ROOT.resolve("releases/0.2.0");
    private static final List<String> MODULES = List.of(
            "schema",
            "engine",
            "transport",
            "client-sdk",
            "cluster-node",
            "script",
            "audit",
            "archive-tools",
            "gateway");
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final String BUY = "|55=XYZ|54=1";
    private static final String LIMIT = "|21=1|40=2" + BUY;

    @TempDir
    Path dir;

    private LocalCluster cluster;
    private LocalGateways gateways;
    private PhiladelphiaFirm firm;
    private int steps;

    @AfterEach
    void stop() {
        CloseHelper.quietCloseAll(firm, gateways, cluster);
    }

    @Test
    void everyMessageKeepsItsNumberAndIsResentAsItWasSent() throws IOException {
        startOldVenue();
        firm.logOn(gateways.config(0).fix());
        assertThat(firm.request("D", "11=early|38=100|44=5" + LIMIT)).contains("|150=0|");
        trade();

        upgradeGateway(1);
        moveTo(1);
        moveTo(0);
        firm.logOut();
        upgradeGateway(0);
        firm.logOn(gateways.config(0).fix());
        trade();
        int leader = cluster.awaitLeader();
        for (int id : List.of((leader + 1) % 3, (leader + 2) % 3, leader)) {
            upgradeNode(id);
            trade();
        }
        activateNewestRules();
        trade();

        assertAllIsResent();
        moveTo(1);
        assertAllIsResent();
        assertThat(firm.request("F", "11=late|41=early|38=100" + BUY)).contains("|150=4|", "|41=early|");
        List<Integer> numbers = firstSent().map(GatewayUpgradeIT::numberOf).toList();
        assertThat(numbers)
                .isEqualTo(IntStream.rangeClosed(1, numbers.size()).boxed().toList());
    }

    private void startOldVenue() {
        List<String> classPath = List.of("-cp", oldClassPath());
        cluster = LocalCluster.in(dir);
        gateways = new LocalGateways(cluster, List.of());
        new LocalCluster(dir, Launch.DEFAULT.withJvmFlags(classPath)).start();
        List<String> flags = Stream.concat(JavaProcess.flagsOf("gateway").stream(), classPath.stream())
                .toList();
        new LocalGateways(cluster, List.of(), flags, Gateway.class).start(Map.of());
        operate("instrument symbol=XYZ");
        firm = new PhiladelphiaFirm(FixLogin.of(cluster, "trader-a"), "FIX.4.4");
    }

    /** An order that rests, is partly filled, replaced and filled; and a ClOrdID that was used as the day began. */
    private void trade() throws IOException {
        String id = "order-" + ++steps;
        assertThat(firm.request("D", "11=" + id + "|38=100|44=10" + LIMIT)).contains("|11=" + id + "|", "|150=0|");
        sell(40);
        assertThat(firm.read()).contains("|11=" + id + "|", "|150=F|", "|32=40|", "|151=60|");
        assertThat(firm.request("G", "11=re-" + id + "|41=" + id + "|38=70|44=10.01" + LIMIT))
                .contains("|150=5|", "|151=30|");
        sell(30);
        assertThat(firm.read()).contains("|11=re-" + id + "|", "|39=2|", "|31=10.01|", "|14=70|");
        assertThat(firm.request("D", "11=order-1|38=1|44=10" + LIMIT)).contains("|150=8|", "|103=6|");
    }

    private void moveTo(int gateway) throws IOException {
        firm.logOut();
        firm.logOn(gateways.config(gateway).fix());
        trade();
    }

    private void upgradeGateway(int id) {
        assertThat(isOld(gateways.config(id).pid())).isTrue();
        gateways.stop(id);
        gateways.start(Map.of());
        assertThat(isOld(gateways.config(id).pid())).isFalse();
    }

    private void upgradeNode(int id) {
        assertThat(isOld(cluster.status().get(id).pid())).isTrue();
        cluster.stop(id);
        cluster.start();
        assertThat(isOld(cluster.status().get(id).pid())).isFalse();
    }

    private void activateNewestRules() {
        assertThat(Await.until(() -> leaders(Gauge.AGREED_RULES_VERSION) == Engine.RULES_VERSION, TIMEOUT))
                .isTrue();
        operate("rules version=" + Engine.RULES_VERSION);
        assertThat(Await.until(() -> leaders(Gauge.RULES_VERSION) == Engine.RULES_VERSION, TIMEOUT))
                .isTrue();
    }

    private void assertAllIsResent() throws IOException {
        List<String> sent = reportsIn(firstSent());
        int before = firm.received.size();
        String last = sent.get(sent.size() - 1);
        firm.send("2", "7=1|16=0");
        firm.await("a resend", () -> resentSince(before).anyMatch(message -> numberOf(message) >= numberOf(last)));
        assertThat(reportsIn(resentSince(before))).isEqualTo(sent);
    }

    private Stream<String> firstSent() {
        return firm.received.stream().filter(message -> !message.contains("|43=Y|"));
    }

    private Stream<String> resentSince(int index) {
        return firm.received.stream().skip(index).filter(message -> message.contains("|43=Y|"));
    }

    private void sell(int qty) {
        operate("order symbol=XYZ id=sell-" + steps + "-" + qty + " firm=B side=sell price=10.00 tif=ioc qty=" + qty);
    }

    private void operate(String script) {
        Outcome outcome = Outcome.withInput(script, "run", "--cluster", dir.toString(), "-");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).doesNotContain("rejected");
    }

    private long leaders(Gauge gauge) {
        return cluster.status().get(cluster.awaitLeader()).get(gauge).orElse(0);
    }

    /** The application messages, without the fields that a resend changes. Philadelphia has taken off 9 and 10. */
    private static List<String> reportsIn(Stream<String> messages) {
        return messages.filter(message -> !message.matches("\\|35=[0-5A]\\|.*"))
                .map(message -> message.replaceAll("\\|(43|52|122)=[^|]*", ""))
                .toList();
    }

    private static int numberOf(String message) {
        return Integer.parseInt(message.replaceFirst(".*?\\|34=(\\d+)\\|.*", "$1"));
    }

    private static boolean isOld(OptionalLong pid) {
        ProcessHandle process = ProcessHandle.of(pid.orElseThrow()).orElseThrow();
        return process.info().commandLine().orElseThrow().contains(RELEASE.toString());
    }

    /** The release's modules, and this build's libraries. */
    private static String oldClassPath() {
        List<Path> jars =
                MODULES.stream().map(module -> RELEASE.resolve(module + ".jar")).toList();
        assertThat(jars).allSatisfy(jar -> assertThat(jar).exists());
        Stream<String> libraries = Stream.of(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !Path.of(entry).startsWith(Outcome.ROOT) && !entry.contains("/dev/tontine/"));
        return Stream.concat(jars.stream().map(Path::toString), libraries)
                .collect(Collectors.joining(File.pathSeparator));
    }
}
