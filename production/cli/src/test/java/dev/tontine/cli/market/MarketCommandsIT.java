package dev.tontine.cli.market;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.cli.ExitStatus;
import dev.tontine.cli.Outcome;
import dev.tontine.cli.Streams;
import dev.tontine.cli.Tontine;
import dev.tontine.drills.away.SimulatedAwayMarket;
import dev.tontine.drills.away.SimulatedPrice;
import dev.tontine.local.LocalCluster;
import dev.tontine.schema.text.Prices;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code watch} and {@code simulate-away} against real nodes. */
@Timeout(120)
class MarketCommandsIT {
    private static LocalCluster cluster;
    private static String dir;

    @BeforeAll
    static void start(@TempDir Path temp) {
        dir = temp.toString();
        cluster = LocalCluster.in(temp);
        cluster.start();
        run("instrument symbol=XYZ close=22\ninstrument symbol=AWAY close=22");
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void watchShowsTheBookThenEachChangeUntilItsReaderLeaves() {
        run("""
                order symbol=XYZ id=b1 side=buy qty=900 show=200 price=22.00
                order symbol=XYZ id=b2 side=buy qty=100 price=21.99
                order symbol=XYZ id=h1 side=sell qty=100 price=22.10 type=pl
                """);
        String standing = """
                status symbol=XYZ phase=core halted=no restricted=no
                depth symbol=XYZ bids=200@22.00,100@21.99 asks=none
                """;
        assertThat(Outcome.of("watch", "XYZ", "--cluster", dir, "--once")).isEqualTo(new Outcome(0, standing, ""));

        StringBuilder printed = new StringBuilder();
        OutputStream reader = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (printed.append(new String(bytes, offset, length, US_ASCII)).length() == standing.length()) {
                    run("order symbol=XYZ id=s1 firm=B side=sell qty=50 price=22\nhalt symbol=XYZ");
                } else if (length > 0 && printed.indexOf("halted=yes") > 0) {
                    throw new IOException("Broken pipe");
                }
            }
        };
        Streams streams = new Streams(InputStream.nullInputStream(), reader, OutputStream.nullOutputStream());
        String login = cluster.loginFile("trader-a").toString();
        assertThat(Tontine.execute(streams, "watch", "XYZ", "--cluster", login)).isEqualTo(ExitStatus.CLOSED_PIPE);
        assertThat(printed.toString())
                .startsWith(standing)
                .contains("trade symbol=XYZ number=1 qty=50 price=22.00 kind=regular\n", "bids=150@22.00,100@21.99");
    }

    @Test
    void aRouteToTheSimulatedMarketIsFilled() {
        try (SimulatedAwayMarket market =
                new SimulatedAwayMarket(cluster.login("feed"), cluster.login("router"), 1, Duration.ofMillis(10))) {
            market.moveTo(SimulatedPrice.ofStock("AWAY", 22 * Prices.DOLLAR));
            market.runWhile(() -> market.totals().quotes() < 10);
            CompletableFuture<Outcome> order =
                    CompletableFuture.supplyAsync(() -> run("order symbol=AWAY id=r1 side=buy qty=100 price=23"));
            market.runWhile(() -> !order.isDone() || market.totals().sharesFilled() < 100);
            assertThat(order.join().out()).contains("routed id=r1 venue=SIMULATED-");
        }
        assertThat(run("cancel id=r1").out()).contains("reason=unknown-order");
    }

    @Test
    void watchShowsTheBandsThatTheSimulatedMarketSent() {
        run("instrument symbol=BANDED close=20");
        assertThat(Outcome.of("simulate-away", "BANDED=20", "--bands", "--cluster", dir, "--seconds", "0.1")
                        .status())
                .isZero();
        assertThat(Outcome.of("watch", "BANDED", "--cluster", dir, "--once").out())
                .contains("bands symbol=BANDED lower=19.00 upper=21.00 state=normal");
    }

    @Test
    void bothStopByThemselves() {
        assertThat(Outcome.of("watch", "AWAY", "--cluster", dir, "--seconds", "0.1")
                        .status())
                .isZero();
        assertThat(Outcome.of("simulate-away", "AWAY=22", "--cluster", dir, "--seconds", "0.1")
                        .out())
                .startsWith("Simulated venues quote AWAY around 22.00\nSimulated ");
    }

    @Test
    void faultsAreNamed() {
        assertThat(Outcome.of("watch", "xyz", "--cluster", dir))
                .isEqualTo(new Outcome(2, "", "tontine: unknown symbol 'xyz'; did you mean 'XYZ'?\n"));
        assertThat(Outcome.of("simulate-away", "NONE=5", "--cluster", dir).err())
                .isEqualTo("tontine: the venue rejected a simulated quote in NONE: unknown-symbol\n");
        assertThat(Outcome.of("simulate-away", "XYZ", "--cluster", dir).err()).contains("such as XYZ=22.50");
        assertThat(Outcome.of("watch", "XYZ", "--cluster", dir, "--seconds", "-1")
                        .status())
                .isEqualTo(ExitStatus.BAD_INPUT);
    }

    private static Outcome run(String script) {
        return Outcome.withInput(script, "run", "--cluster", dir, "-");
    }
}
