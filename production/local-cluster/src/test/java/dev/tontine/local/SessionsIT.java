package dev.tontine.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.client.BlockingClient;
import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.ConnectionState;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.TontineException;
import dev.tontine.client.VenueCommands;
import dev.tontine.client.internal.ClientDriver;
import dev.tontine.client.internal.Host;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.RestingDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.text.Prices;
import dev.tontine.server.Await;
import dev.tontine.server.login.LoginFiles;
import io.aeron.archive.client.AeronArchive;
import io.aeron.security.CredentialsSupplier;
import io.aeron.security.NullCredentialsSupplier;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.agrona.concurrent.SystemNanoClock;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Clients of one real cluster. Each test has an instrument of its own. */
class SessionsIT {
    private static final long PRICE = 10 * Prices.DOLLAR;

    @TempDir
    static Path dir;

    private static LocalCluster cluster;

    private final Commands commands = new Commands();
    private final VenueCommands venue = new VenueCommands();

    @BeforeAll
    static void start() {
        cluster = LocalCluster.in(dir);
        cluster.start();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void aNewcomerTradesThroughTheBlockingClient() {
        list("NEW");
        try (BlockingClient buyer = BlockingClient.connect(cluster.addLogin("acme", LoginRole.TRADER, "ACME"));
                BlockingClient seller = BlockingClient.connect(fresh("trader-b"))) {
            assertThat(buyer.next(Recorder.TIMEOUT).orElseThrow().toString()).startsWith("#1 FirmSet firm=ACME");
            buyer.call(commands.limit("NEW", "b1", Side.BUY, 100, PRICE));
            List<Report> answer = seller.call(commands.market("NEW", "s1", Side.SELL, 100));
            TradeDecoder fill = buyer.next(Recorder.TIMEOUT).orElseThrow().as(new TradeDecoder());

            assertThat(answer)
                    .extracting(Report::templateId)
                    .containsExactly(AcceptedDecoder.TEMPLATE_ID, TradeDecoder.TEMPLATE_ID);
            assertThat(List.of(fill.buy(), fill.sell(), fill.price())).containsExactly("b1", "", PRICE);
        }
    }

    @Test
    void aHostNeedPollOnlyTheClientsThatAreNotIdle() {
        list("HOST");
        List<DatagramChannel> sockets = new ArrayList<>();
        try (ClientDriver driver = new ClientDriver(null, sockets::add);
                TontineClient hosted = TontineClient.open(
                        cluster.addLogin("hosted", LoginRole.TRADER, "HOSTED").withHost(hostOf(driver)),
                        new ReportListener() {})) {
            BooleanSupplier isIdleAfterATurn = () -> {
                driver.poll();
                boolean idle = hosted.sideChannel().isIdle();
                while (!idle && hosted.poll() > 0) {
                    driver.poll();
                }
                return idle;
            };
            assertThat(Await.until(
                            () -> isIdleAfterATurn.getAsBoolean() && hosted.state() == ConnectionState.CONNECTED,
                            Recorder.TIMEOUT))
                    .isTrue();
            assertThat(sockets).filteredOn(DatagramChannel::isOpen).hasSize(1);

            long request = hosted.send(commands.limit("HOST", "b1", Side.BUY, 100, PRICE));

            assertThat(Await.until(
                            () -> isIdleAfterATurn.getAsBoolean() && hosted.lastAnswered() == request,
                            Recorder.TIMEOUT))
                    .isTrue();
        }
    }

    @Test
    void aBlockingClientThatIdlesKeepsItsSessionAndItsOrders() {
        list("IDLE");
        ClientConfig idler =
                cluster.addLogin("idler", LoginRole.TRADER, "IDLER").withCancelOnDisconnect(Duration.ZERO);
        ClientConfig silent =
                cluster.addLogin("silent", LoginRole.TRADER, "SILENT").withCancelOnDisconnect(Duration.ofSeconds(1));
        try (Recorder watcher = new Recorder(fresh("operator").withDropCopy());
                BlockingClient idle = BlockingClient.connect(idler);
                Recorder unpolled = new Recorder(silent)) {
            idle.call(commands.limit("IDLE", "kept", Side.BUY, 100, PRICE));
            unpolled.call(commands.limit("IDLE", "lost", Side.BUY, 100, PRICE));

            // A client that fell silent later has been timed out, so the first has idled for longer than that takes.
            watcher.await(() -> watcher.reports.stream()
                    .anyMatch(report -> report.toString().contains("Cancelled symbol=IDLE")));

            assertThat(idle.call(commands.queryOrders()))
                    .singleElement()
                    .asString()
                    .contains("OpenOrder", "id=kept");
        }
    }

    @Test
    void badCommandsAreEachRejectedAndTheClusterGoesOn() {
        list("BAD");
        try (Recorder trader = new Recorder(fresh("trader-a"))) {
            NewOrderEncoder order = commands.limit("BAD", "x", Side.BUY, 100, PRICE);
            int length = Framing.HEADER_LENGTH + order.encodedLength();
            UnsafeBuffer noise = new UnsafeBuffer(new byte[64]);
            noise.setMemory(0, 64, (byte) 0x7F);

            assertRejected(trader.call(order.buffer(), 0), "truncated");
            assertRejected(trader.call(order.buffer(), length - 1), "truncated");
            assertRejected(trader.call(order.buffer(), TontineClient.MAX_SEND_LENGTH), "oversized");
            assertRejected(trader.call(noise, 64), "unknown-message");
            assertRejected(trader.call(order.qty(-1)), "detail=qty");
            assertRejected(trader.call(order.qty(100).side(Side.SBE_UNKNOWN)), "detail=side");
            assertThat(trader.call(order.side(Side.BUY)))
                    .singleElement()
                    .asString()
                    .startsWith("accepted");
        }
    }

    @Test
    void aSweepOf50000OrdersAndABookOf200000ArriveWholeAndInOrder() {
        list("DEEP");
        try (Recorder maker = new Recorder(cluster.addLogin("maker", LoginRole.TRADER, "MAKER"));
                Recorder taker = new Recorder(fresh("trader-b"))) {
            for (int i = 0; i < 200_000; i++) {
                maker.send(commands.limit("DEEP", "s" + i, Side.SELL, 1, PRICE));
            }
            maker.awaitAnswers();
            maker.reports.clear();
            // Pipelined, so the second has to wait until the first's 20 MB have been read.
            maker.send(commands.queryBook("DEEP"));
            maker.send(commands.queryBook("DEEP"));
            maker.awaitAnswers();
            RestingDecoder resting = new RestingDecoder();
            assertThat(maker.reports).hasSize(400_000);
            assertThat(IntStream.range(0, 400_000)
                            .filter(i -> !maker.reports.get(i).as(resting).id().equals("s" + i % 200_000)))
                    .isEmpty();
            maker.reports.clear();

            assertThat(taker.call(commands.market("DEEP", "sweep", Side.BUY, 50_000)))
                    .hasSize(50_001);
            maker.await(() -> maker.reports.size() == 50_000);
            TradeDecoder trade = new TradeDecoder();
            assertThat(IntStream.range(0, 50_000)
                            .filter(i -> !maker.reports.get(i).as(trade).sell().equals("s" + i)))
                    .isEmpty();
        }
    }

    @Test
    void aRestartedClientResumesFromItsLastReportAndDisplacesItsPredecessor() {
        list("BACK");
        ClientConfig login = cluster.addLogin("phoenix", LoginRole.TRADER, "PHOENIX");
        try (Recorder first = new Recorder(login)) {
            first.call(commands.limit("BACK", "o1", Side.BUY, 100, PRICE));
            long saved = first.client.lastReport();
            first.call(commands.limit("BACK", "o2", Side.BUY, 100, PRICE));
            first.call(commands.cancel("o1"));

            try (Recorder second = new Recorder(login.withReportsAfter(saved))) {
                assertThat(second.client.lastRequest()).isEqualTo(3);
                second.call(commands.queryOrders());

                assertThat(second.reports).extracting(Report::number).containsExactly(saved + 1, saved + 2, saved + 3);
                assertThat(second.reports).extracting(Report::request).containsExactly(2L, 3L, 4L);
                assertThatThrownBy(() -> first.await(() -> false))
                        .hasMessageStartingWith("another client has logged in");
            }
        }
    }

    @Test
    void cancelOnDisconnectReachesTheHistoryWithTheSessionGone() {
        list("GONE");
        ClientConfig login = cluster.addLogin("flaky", LoginRole.TRADER, "FLAKY");
        try (Recorder watcher = new Recorder(cluster.addLogin("flaky-copy", LoginRole.DROP_COPY, "FLAKY"))) {
            try (Recorder trader = new Recorder(login.withCancelOnDisconnect(Duration.ofMillis(100)))) {
                trader.call(commands.limit("GONE", "o1", Side.BUY, 100, PRICE));
            }
            watcher.awaitReport("reason=disconnect");
        }

        try (Recorder trader = new Recorder(login)) {
            assertThat(trader.awaitReport("reason=disconnect").request()).isZero();
            assertThat(trader.reports).hasSize(1);
        }
    }

    @Test
    void refusesAWrongSecretAndALoginThatIsNoClient() {
        ClientConfig wrong =
                ClientConfig.of(cluster.login("operator").members(), "operator", "not the operator's secret");

        for (ClientConfig config : List.of(
                wrong, cluster.login("backup"), cluster.login("trader-a").withDropCopy())) {
            assertThatThrownBy(() -> new Recorder(config))
                    .isInstanceOf(TontineException.class)
                    .hasMessageContaining("refused");
        }
    }

    @Test
    void refusesATradersOperatorCommandAndAnotherFirmsCancel() {
        list("MINE");
        try (Recorder owner = new Recorder(fresh("trader-a"));
                Recorder other = new Recorder(fresh("trader-b"))) {
            owner.call(commands.limit("MINE", "mine", Side.BUY, 100, PRICE));

            assertRejected(other.call(venue.halt("MINE")), "reason=not-allowed");
            assertRejected(other.call(commands.cancel("mine").firm("A")), "reason=not-allowed");
            assertRejected(other.call(commands.cancel("mine")), "reason=unknown-order");
            assertThat(other.call(commands.queryBook("MINE"))).isEmpty();
            assertThat(owner.call(commands.queryBook("MINE"))).hasSize(1);
        }
    }

    @Test
    void onlyABackupLoginReadsTheArchiveAndItCannotChangeIt() {
        try (ArchiveVisitor visitor = new ArchiveVisitor(cluster, dir.resolve("visitor"))) {
            assertThatThrownBy(() -> visitor.connect(new NullCredentialsSupplier()))
                    .hasMessageContaining("authentication rejected");
            assertThatThrownBy(() -> visitor.connect(credentials("operator")))
                    .hasMessageContaining("authentication rejected");
            try (AeronArchive archive = visitor.connect(credentials("backup"))) {
                assertThat(archive.getStartPosition(0)).isZero();
                assertThatThrownBy(() -> archive.truncateRecording(0, 0)).hasMessageContaining("unauthorised");
            }
        }
    }

    @Test
    void onlyABackupLoginCanBackTheClusterUp() {
        long position = cluster.nodes().snapshot();
        try (ArchiveVisitor visitor = new ArchiveVisitor(cluster, dir.resolve("backup"))) {
            assertThat(visitor.queryForBackup(new NullCredentialsSupplier())).contains("AUTHENTICATION_REJECTED");
            assertThat(visitor.queryForBackup(credentials("operator"))).contains("AUTHENTICATION_REJECTED");
            assertThat(visitor.backUpTo(position, credentials("backup"))).isTrue();
        }
    }

    private static CredentialsSupplier credentials(String login) {
        return LoginFiles.credentials(cluster.loginFile(login));
    }

    private static Host hostOf(ClientDriver driver) {
        return new Host(driver, () -> Long.MAX_VALUE, SystemNanoClock.INSTANCE);
    }

    private static ClientConfig fresh(String login) {
        return cluster.login(login).withNewReportsOnly();
    }

    private void list(String symbol) {
        try (Recorder operator = new Recorder(fresh("operator"))) {
            assertThat(operator.call(venue.listInstrument(symbol, InstrumentKind.EQUITY)))
                    .singleElement()
                    .asString()
                    .startsWith("instrument-set");
        }
    }

    private static void assertRejected(List<String> events, String cause) {
        assertThat(events).singleElement().asString().startsWith("rejected").contains(cause);
    }
}
