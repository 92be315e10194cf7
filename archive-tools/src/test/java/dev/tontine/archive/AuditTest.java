package dev.tontine.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.report.Audit;
import dev.tontine.archive.report.AuditPage;
import dev.tontine.archive.report.SelfTrade;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.audit.Check;
import dev.tontine.audit.Finding;
import dev.tontine.flows.Profile;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import dev.tontine.script.Script;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The auditor's own tests plant each kind of breach. These show that it is given a log rightly, and its page. */
@Timeout(180)
class AuditTest {
    private static final String HOSTILE = "<img src=x onerror=a()>";

    @TempDir
    Path dir;

    @Test
    void shouldBeCleanOnTheLogOfEveryConformanceScript() throws IOException {
        List<Path> scripts;
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("tontine.root"), "conformance"))) {
            scripts = files.filter(file -> file.toString().endsWith(".script")).toList();
        }
        long trades = 0;

        for (Path file : scripts) {
            try (Script script = Script.read(file)) {
                Path node = new SimulatedNode(dir.resolve("node-" + scripts.indexOf(file)))
                        .run(script)
                        .stop();
                Audit audit = new Audit(Moment.START, Name.EMPTY, finding -> {
                    throw new AssertionError(file + ": " + finding);
                });
                Replay.of(NodeArchive.open(node)).run(audit);
                trades += audit.trades();
            }
        }

        assertThat(trades).isGreaterThan(scripts.size());
    }

    @Test
    void shouldBeCleanOnRandomFlowsHavingMadeEveryCheck() {
        SimulatedNode node = new SimulatedNode(dir).trade(1, 10_000).trade(Profile.RULES_2, 2, 10_000);
        Audit audit = new Audit(Moment.START, Name.EMPTY, finding -> {});

        Replay.of(NodeArchive.open(node.stop())).run(audit);

        assertThat(audit.findings()).isZero();
        assertThat(audit.commands()).as("with what fell due").isBetween(20_000L, 20_100L);
        assertThat(audit.events()).isEqualTo(node.exchange.engine().eventCount());
        assertThat(Check.values()).allMatch(check -> audit.timesChecked(check) > 0);
    }

    @Test
    void shouldPlaceAPlantedBreachAndReportItOnlyWhereAsked() throws IOException {
        SimulatedNode node = restrictedVenue("XYZ");
        long position = node.position();
        node.run("instrument symbol=OTHER").stop();
        List<Finding> findings = new ArrayList<>();
        Audit later = new Audit(Moment.position(position + 1), Name.EMPTY, findings::add);
        Audit elsewhere = new Audit(Moment.START, Name.of("OTHER"), findings::add);

        pageWithPlantedPrices(later);
        pageWithPlantedPrices(elsewhere);
        assertThat(findings).isEmpty();
        pageWithPlantedPrices(new Audit(Moment.START, Name.EMPTY, findings::add));

        assertThat(findings)
                .allMatch(finding -> finding.position() == position)
                .anyMatch(finding -> finding.check() == Check.SHORT_SALE);
    }

    @Test
    void shouldListAFirmsTradesWithItselfButForCrossesAsNoBreach() throws IOException {
        SimulatedNode.of(dir.resolve("node"), """
        instrument symbol=XYZ
        order id=s firm=A side=sell qty=300 price=10
        order id=other firm=B side=buy qty=100 price=10
        order id=<b>own firm=A side=buy qty=200 price=10
        cross id=x firm=A qty=100 price=10
        """);
        List<SelfTrade> listed = new ArrayList<>();
        Audit audit = new Audit(Moment.START, Name.EMPTY, finding -> {});
        audit.listSelfTrades(listed::add);
        NodeArchive archive = NodeArchive.open(dir.resolve("node"));
        ByteArrayOutputStream page = new ByteArrayOutputStream();

        new AuditPage(archive, audit, Replay.of(archive).run(audit)).writeTo(page);

        assertThat(List.of(audit.trades(), audit.findings())).containsExactly(3L, 0L);
        assertThat(listed)
                .extracting(SelfTrade::number, SelfTrade::firm, SelfTrade::buy, SelfTrade::sell, SelfTrade::qty)
                .containsExactly(tuple(2L, "A", "<b>own", "s", 200));
        assertThat(page.toString(UTF_8)).contains("No findings", "trades with themselves", "&lt;b&gt;own");
    }

    @Test
    void shouldKeepThePageSmallHoweverManyInstrumentsAndFindings() throws IOException {
        SimulatedNode node = new SimulatedNode(dir.resolve("node"));
        LongStream.rangeClosed(1, 4).forEach(seed -> node.trade(seed, 2500));
        node.stop();
        Audit audit = new Audit(Moment.START, Name.EMPTY, finding -> {});

        String page = Files.readString(pageWithPlantedPrices(audit));

        assertThat(audit.findings()).isGreaterThan(500);
        assertThat(page).hasSizeLessThan(300_000).contains("Later findings left out", "Instruments not charted");
        assertThat(page.split("<svg", -1)).hasSize(12 + 1);
    }

    @Test
    @Tag("starts-a-program")
    void shouldShowChartsAndUsersTextAsTextInABrowser() throws Exception {
        Optional<Chromium> chromium = Chromium.find(dir);
        assumeTrue(chromium.isPresent(), "there is no chromium on the PATH, so the report is not opened in a browser");
        restrictedVenue(HOSTILE).stop();
        Path page = pageWithPlantedPrices(new Audit(Moment.START, Name.EMPTY, finding -> {}));

        Chromium.View view = chromium.get().open(page);

        assertThat(view.dom())
                .contains("<b>&lt;img src=x onerror=a()&gt;</b>", "SHO-")
                .doesNotContain("<img", "<script", "http:", "https:");
        assertThat(view.pixelsOf(0xe6dcf7))
                .as("the shading of the restricted period")
                .isGreaterThan(20_000);
        assertThat(view.pixelsOf(0xfbe9e7)).as("the verdict of a failed audit").isGreaterThan(20_000);
    }

    /** Its last command is a short sale at the Permitted Price. */
    private SimulatedNode restrictedVenue(String symbol) {
        return new SimulatedNode(dir.resolve("node")).run("""
                instrument symbol="%s" close=10.00
                away venue=N bid=100@8.90 ask=100@9.10
                tape qty=100 price=9.00
                order id=b1 firm=B side=buy qty=300 price=8.91 type=pl
                order id=s1 firm=A side=short qty=100 price=8.91 locate=yes
                """.formatted(symbol));
    }

    /** Audits the node with a cent taken off every trade's price. */
    private Path pageWithPlantedPrices(Audit audit) throws IOException {
        NodeArchive archive = NodeArchive.open(dir.resolve("node"));
        Replay.Outcome outcome = Replay.of(archive).run(new ReplayListener() {
            @Override
            public void onEntry(long position, long timeNs, boolean confirmed) {
                audit.onEntry(position, timeNs, confirmed);
            }

            @Override
            public void onCommand(
                    Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {
                audit.onCommand(sender, request, timeNs, command, offset, length);
            }

            @Override
            public void onEvent(DirectBuffer event, int offset, int length) {
                UnsafeBuffer copy = new UnsafeBuffer(new byte[length]);
                copy.putBytes(0, event, offset, length);
                if (Framing.templateId(copy, 0) == TradeDecoder.TEMPLATE_ID) {
                    int price = Framing.HEADER_LENGTH + TradeDecoder.priceEncodingOffset();
                    copy.putLong(price, copy.getLong(price, Framing.ORDER) - Prices.CENT, Framing.ORDER);
                }
                audit.onEvent(copy, 0, length);
            }

            @Override
            public void onStepEnd() {
                audit.onStepEnd();
            }
        });
        Path page = dir.resolve("audit.html");
        try (OutputStream out = Files.newOutputStream(page)) {
            new AuditPage(archive, audit, outcome).writeTo(out);
        }
        return page;
    }
}
