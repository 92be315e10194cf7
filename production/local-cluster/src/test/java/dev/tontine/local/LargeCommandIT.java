package dev.tontine.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.text.Prices;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One command on a real cluster makes half as many reports again as the nodes keep for all logins. */
class LargeCommandIT implements ReportListener {
    private static final int ORDERS = 500_000;
    private static final int DROP_COPIES = 7;
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    @TempDir
    Path dir;

    private long cancels;
    private long lost;

    @Test
    void everyClientThatReadsGetsEveryReport() {
        Commands commands = new Commands();
        List<TontineClient> clients = new ArrayList<>();
        try (LocalCluster cluster = new LocalCluster(dir, Launch.DEFAULT.with("sync", "no"))) {
            cluster.start();
            try (Recorder operator = new Recorder(cluster.login("operator"))) {
                operator.call(new VenueCommands().listInstrument("XYZ", InstrumentKind.EQUITY));
            }
            TontineClient trader = TontineClient.connect(cluster.login("trader-a"), this);
            clients.add(trader);
            for (int i = 0; i < ORDERS; i++) {
                String id = "b" + i;
                assertThat(trader.pollUntil(
                                () -> trader.send(commands.limit("XYZ", id, Side.BUY, 100, Prices.DOLLAR)) > 0,
                                TIMEOUT))
                        .isTrue();
            }
            assertThat(trader.pollUntil(() -> trader.lastAnswered() == trader.lastRequest(), TIMEOUT))
                    .isTrue();
            for (int i = 0; i < DROP_COPIES; i++) {
                clients.add(TontineClient.connect(cluster.addLogin("copy-" + i, LoginRole.DROP_COPY, ""), this));
                clients.forEach(TontineClient::poll);
            }

            trader.send(commands.massCancel());
            trader.pollUntil(
                    () -> {
                        clients.forEach(TontineClient::poll);
                        return lost > 0 || cancels == (long) ORDERS * clients.size();
                    },
                    TIMEOUT);

            assertThat(lost).isZero();
            assertThat(cancels).isEqualTo((long) ORDERS * clients.size());
            CloseHelper.closeAll(clients);
        } finally {
            CloseHelper.quietCloseAll(clients);
        }
    }

    @Override
    public void onCancelled(Report report, CancelledDecoder cancelled) {
        cancels++;
    }

    @Override
    public void onReportsLost(long first, long last) {
        lost += last - first + 1;
    }
}
