package dev.tontine.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.client.VenueCommands;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Prices;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LowLatencyProfileIT {
    @TempDir
    Path dir;

    @Test
    void nodesThatSpinElectALeaderAndTrade() {
        Commands commands = new Commands();
        try (LocalCluster cluster = new LocalCluster(dir, Launch.DEFAULT.with("profile", "low-latency"))) {
            cluster.start();
            try (Recorder operator = new Recorder(cluster.login("operator"));
                    Recorder trader = new Recorder(cluster.login("trader-a"))) {
                operator.call(new VenueCommands().listInstrument("XYZ", InstrumentKind.EQUITY));
                trader.call(commands.limit("XYZ", "b1", Side.BUY, 100, Prices.DOLLAR));

                assertThat(trader.call(commands.limit("XYZ", "s1", Side.SELL, 100, Prices.DOLLAR)))
                        .anyMatch(report -> report.startsWith("trade"));
            }
        }
    }
}
