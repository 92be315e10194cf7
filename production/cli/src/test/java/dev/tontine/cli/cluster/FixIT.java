package dev.tontine.cli.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.contentOf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tontine.cli.Outcome;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.gateway.GatewayConfig;
import dev.tontine.gateway.ScriptInFix;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.local.FixLogin;
import dev.tontine.local.LocalCluster;
import dev.tontine.local.LocalGateways;
import dev.tontine.script.Transcript;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Firms' own software against a cluster that was started with {@code --fix}. Gateway 1 speaks TLS. */
@Timeout(300)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FixIT {
    private static final List<String> A_CASE_OF_EACH_FILING = List.of(
            "self-trade/no-cancel-through-priority",
            "options/market-maker-prevention-buy",
            "short-sale/trigger-stops-a-sweep",
            "options/guarantee-against-a-quote-buy",
            "block/example-1");

    @TempDir
    static Path dir;

    private static LocalCluster cluster;
    private static LocalGateways gateways;
    private static SelfSigned tls;
    private static int logins;

    @BeforeAll
    static void start() throws Exception {
        cluster = LocalCluster.in(dir);
        gateways = new LocalGateways(cluster, List.of());
        assertThat(Outcome.of("cluster", "start", dir.toString(), "--fix").status())
                .isZero();
        tls = SelfSigned.in(dir);
        gateways.kill(1);
        Files.writeString(dir.resolve("gateway-1/gateway.conf"), tls.gatewayLines(), StandardOpenOption.APPEND);
        assertThat(Outcome.of("cluster", "start", dir.toString()).status()).isZero();
    }

    @AfterAll
    static void stop() {
        Outcome.of("cluster", "stop", dir.toString());
        assertThat(gateways.configs()).noneMatch(GatewayConfig::isRunning);
        assertThat(contentOf(gateways.logFile(0).toFile()))
                .contains("trader-a at 127.0.0.1 has logged on")
                .doesNotContain(FixLogin.of(cluster, "trader-a").password());
    }

    @Test
    void theStatusListsTheGatewaysAndEachServesWhatTheAlertsAndTheDocsName() throws IOException {
        assertThat(Outcome.of("cluster", "status", dir.toString(), "--json").out())
                .contains("\"gateways\":[{\"id\":0,\"pid\":"
                        + gateways.config(0).pid().orElseThrow() + ",\"fix\":\""
                        + gateways.config(0).fix() + "\"},{\"id\":1,");

        try (InputStream page = URI.create(
                        "http://" + gateways.config(0).monitoringAddress().orElseThrow() + "/metrics")
                .toURL()
                .openStream()) {
            assertThat(metricsIn(new String(page.readAllBytes(), UTF_8)))
                    .containsAll(
                            metricsIn(Files.readString(Outcome.ROOT.resolve("deploy/prometheus/gateway-alerts.yaml"))))
                    .isEqualTo(metricsIn(Files.readString(Outcome.ROOT.resolve("docs/gateway.md"))));
        }
    }

    @ParameterizedTest
    @CsvSource({"FIX_4_2, 0", "FIX_4_4, 0", "FIX_4_4, 1"})
    void aQuickFixClientGetsTheFillsOfACaseOfEachFiling(FixVersion version, int gateway) throws IOException {
        Map<String, QuickFixFirm> firms = new TreeMap<>();
        try (TontineClient operator =
                TontineClient.connect(cluster.login("operator").withNewReportsOnly(), new ReportListener() {})) {
            for (String name : A_CASE_OF_EACH_FILING) {
                String text = Files.readString(Outcome.ROOT.resolve("conformance/" + name + ".script"));
                String symbol = text.replaceFirst("(?s).*?\ninstrument symbol=(\\S+).*", "$1");
                ThroughGateway player = new ThroughGateway(operator, firms, firm -> logOn(firm, version, gateway));

                assertThat(Transcript.of(text.replace(symbol, "S" + ++logins), player)
                                .mismatches())
                        .isEmpty();
                assertThat(player.told).as(name).isNotEmpty().isEqualTo(player.expected);
            }
        } finally {
            firms.values().forEach(QuickFixFirm::close);
        }
    }

    @Test
    void debiansQuickFixTradesWithOurDictionaryAndItsOrderIsFoundByItsClOrdId() throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/include/quickfix")), "libquickfix-dev is not installed");
        operate(
                "instrument symbol=CPP\norder id=c1 side=sell qty=100 price=10.00\norder id=c2 side=sell qty=200 price=10.15");
        Files.writeString(
                dir.resolve("TONTINE44.xml"),
                Outcome.of("gateway", "--dictionary", "4.4").out());
        Files.writeString(
                dir.resolve("cpp.cfg"),
                settingsOf("trader-b")
                        .replace(
                                "NonStopSession=Y",
                                "StartTime=00:00:00\nEndTime=00:00:00\nDataDictionary=TONTINE44.xml"));
        run(
                "g++",
                "-std=c++14",
                "-w",
                "-o",
                "taker",
                Outcome.ROOT + "/production/cli/src/test/cpp/taker.cpp",
                "-lquickfix",
                "-pthread");

        assertThat(run("./taker", "cpp.cfg", FixLogin.of(cluster, "trader-b").password()))
                .isEqualTo("0 0 0\nF 100 10\nF 300 10.1\n");
        for (String option : List.of("--order", "--cl-ord-id")) {
            assertThat(Outcome.of("archive", "explain", dir + "/node-" + cluster.awaitLeader(), option, "from c++")
                            .out())
                    .containsSubsequence("login trader-b of firm B gave this ClOrdID", "100", "10.00", "200", "10.15");
        }
    }

    @Test
    void tlsHasNoSuiteWithoutAuthenticatedEncryption() throws IOException {
        // The client does not trust the certificate, so that is how far a suite that is agreed gets.
        assertThat(handshakeFailure("TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256")).contains("PKIX");
        assertThat(handshakeFailure("TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256")).doesNotContain("PKIX");
    }

    @Test
    void theExampleTradesAndGoesOnFromItsStore() throws Exception {
        operate("instrument symbol=QFJ\norder id=q firm=B side=sell qty=150 price=10.00");
        Files.writeString(dir.resolve("quickfixj.cfg"), settingsOf("trader-a"));
        String[] command = {
            System.getProperty("java.home") + "/bin/java",
            "-cp",
            System.getProperty("java.class.path"),
            Outcome.ROOT + "/examples/src/main/java/dev/tontine/examples/FixTaker.java",
            "quickfixj.cfg",
            "QFJ",
            "100",
            "10.00"
        };

        assertThat(run(command)).endsWith("bought 100 at 10\n");
        assertThat(run(command)).endsWith("bought 50 at 10 (ioc ORD-8)\n");
    }

    @ParameterizedTest
    @CsvSource({"FIX.4.2, PHA, 1", "FIX.4.4, PHB, F"})
    void philadelphiaTradesAndLogsOnAgainWithItsNextNumber(String version, String symbol, String fill)
            throws IOException {
        operate("instrument symbol=" + symbol + "\norder id=" + symbol + " firm=B side=sell qty=40 price=10.00");
        String buy = "|55=" + symbol + "|54=1";
        try (PhiladelphiaFirm firm =
                new PhiladelphiaFirm(FixLogin.addTrader(cluster, "fix-" + ++logins, "A"), version)) {
            firm.logOn(gateways.config(0).fix());
            assertThat(firm.request("D", "11=new|21=1|40=2|38=100|44=10" + buy)).contains("|11=new|", "|150=0|");
            assertThat(firm.read()).contains("|150=" + fill + "|", "|32=40|", "|31=10|", "|151=60|");
            assertThat(firm.request("G", "11=less|41=new|21=1|40=2|38=90|44=9.5" + buy))
                    .contains("|150=5|", "|151=50|");
            firm.logOut();
            firm.logOn(gateways.config(0).fix());
            assertThat(firm.request("F", "11=gone|41=less|38=90" + buy)).contains("|150=4|", "|41=less|", "|14=40|");
            firm.logOut();
        }
    }

    @ParameterizedTest
    @EnumSource(FixVersion.class)
    void marketDataShowsWhatThePublicFeedDoes(FixVersion version) {
        String symbol = "MD" + version.ordinal();
        operate("instrument symbol=" + symbol + "\norder id=" + symbol
                + " side=sell qty=500 price=10.00 show=100\norder id=h" + symbol
                + " side=buy qty=100 price=9.00 type=pl");
        String request = "263=1|264=0|265=1|267=3|269=0|269=1|269=2|146=1|55=";
        try (QuickFixFirm firm = logOn("A", version, 0)) {
            firm.send("V", "262=first|" + request + "NONE");
            assertThat(firm.read()).contains("|35=Y|", "|281=0|");
            firm.send("V", "262=option|" + request + symbol + "|167=OPT");
            assertThat(firm.read()).contains("|35=Y|", "|281=0|");
            firm.send("V", "262=second|" + request + symbol);
            assertThat(firm.read()).contains("|35=W|", "|268=1|269=1|270=10|271=100|");

            operate("order symbol=" + symbol + " id=t firm=B side=buy qty=40 price=10.00");
            assertThat(firm.read() + firm.read())
                    .contains("|35=X|", "|269=2|", "|270=10|271=40|", "|279=1|269=1|", "|271=60|");
            firm.send("D", "11=x|21=1|55=XYZ|54=1|40=1|38=1");
            assertThat(firm.read()).contains("|35=j|");
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void journalsThatEveryGatewayHasLostAreRebuiltFromTheLog() throws IOException {
        try (QuickFixFirm firm = logOn("A", FixVersion.FIX_4_4, 0)) {
            firm.send("D", "11=lost|55=NONE|54=1|40=1|38=1");
            firm.readAll();
        }
        String[] rebuild = {"archive", "journals", dir + "/node-0", "--gateway", dir + "/gateway-0/gateway.conf"};
        assertThat(Outcome.of(rebuild).err()).contains("a gateway is running");
        Outcome.of("cluster", "stop", dir.toString());
        Path journals = gateways.config(0).journals();
        Path lost = Files.move(journals, dir.resolve("lost"));

        assertThat(Outcome.of(rebuild).status()).isZero();
        assertThat(lastJournalIn(journals)).hasSizeGreaterThan(200).isEqualTo(lastJournalIn(lost));
        assertThat(Outcome.of("archive", "explain", dir + "/node-0", "--order", "lost")
                        .out())
                .contains("unknown");
    }

    private static String handshakeFailure(String suite) throws IOException {
        Address gateway = gateways.config(1).fix();
        try (SSLSocket socket =
                (SSLSocket) SSLSocketFactory.getDefault().createSocket(gateway.host(), gateway.port())) {
            socket.setEnabledCipherSuites(new String[] {suite});
            socket.setEnabledProtocols(new String[] {"TLSv1.2"});
            return catchThrowableOfType(IOException.class, socket::startHandshake)
                    .toString();
        }
    }

    /** The reports in the last login's newest segment, which follow an empty record. */
    private static String lastJournalIn(Path journals) throws IOException {
        try (Stream<Path> files = Files.list(journals)) {
            Path newest = files.filter(file -> file.toString().matches(".*/fix-" + logins + "\\..*\\.journal"))
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            String bytes = Files.readString(newest, ISO_8859_1);
            return bytes.substring(bytes.indexOf("\0\0\0\0\u00ff\u00ff\u00ff\u00ff"));
        }
    }

    private static QuickFixFirm logOn(String firm, FixVersion version, int gateway) {
        FixLogin login = FixLogin.addTrader(cluster, "fix-" + ++logins, firm);
        return new QuickFixFirm(
                login,
                version,
                List.of(gateways.config(gateway).fix()),
                gateway == 1 ? tls.clientSettings() : Map.of());
    }

    private static String settingsOf(String login) throws IOException {
        return Files.readString(Outcome.ROOT.resolve("examples/quickfixj.cfg"))
                .replace("trader-a", login)
                .replace("SECRET", FixLogin.of(cluster, login).password())
                .replaceAll("987[89]", Integer.toString(gateways.config(0).fix().port()));
    }

    private static void operate(String script) {
        assertThat(Outcome.withInput(script, "run", "--cluster", dir.toString(), "-")
                        .out())
                .doesNotContain("rejected");
    }

    private static String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(dir.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private static Set<String> metricsIn(String text) {
        return Pattern.compile("tontine_gateway_\\w+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    private static final class ThroughGateway extends ScriptInFix {
        private final TontineClient operator;
        private final Map<String, QuickFixFirm> firms;
        private final Function<String, QuickFixFirm> logOn;
        private final Map<String, List<String>> reports = new HashMap<>();

        ThroughGateway(TontineClient operator, Map<String, QuickFixFirm> firms, Function<String, QuickFixFirm> logOn) {
            super("c" + logins + "-");
            this.operator = operator;
            this.firms = firms;
            this.logOn = logOn;
        }

        @Override
        protected void sendFix(String firm, String type, String fields) {
            firms.computeIfAbsent(firm, logOn).send(type, fields);
            reports.put(firm, new ArrayList<>(firms.get(firm).readAll()));
        }

        @Override
        protected void operate(DirectBuffer command, int length) {
            long request = operator.send(command, 0, length);
            assertThat(operator.pollUntil(() -> operator.lastAnswered() >= request, QuickFixFirm.TIMEOUT))
                    .isTrue();
        }

        @Override
        protected void setTime(long timeNs) {}

        @Override
        protected Map<String, List<String>> takeReports() {
            firms.forEach((firm, session) ->
                    reports.computeIfAbsent(firm, none -> new ArrayList<>()).addAll(session.readAll()));
            Map<String, List<String>> taken = Map.copyOf(reports);
            reports.clear();
            return taken;
        }
    }
}
