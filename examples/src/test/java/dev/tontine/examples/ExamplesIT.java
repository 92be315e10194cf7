package dev.tontine.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.BlockingClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.local.LocalCluster;
import dev.tontine.schema.InstrumentKind;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The examples as a user runs them: each in its own process, against real nodes. */
class ExamplesIT {
    private final List<Process> processes = new CopyOnWriteArrayList<>();
    private LocalCluster cluster;

    @BeforeEach
    void start(@TempDir Path dir) {
        cluster = LocalCluster.in(dir);
        cluster.start();
        try (BlockingClient operator = BlockingClient.connect(cluster.login("operator"))) {
            operator.call(new VenueCommands().listInstrument("XYZ", InstrumentKind.EQUITY));
        }
    }

    @AfterEach
    void stop() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        cluster.close();
    }

    @Test
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theTakerBuysFromTheMakerAndTheReaderSeesIt() throws IOException {
        BufferedReader feed = run(FeedReader.class, "trader-a");
        assertThat(feed.readLine()).isEqualTo("XYZ bid none, ask none");

        run(MarketMaker.class, "trader-a", "XYZ", "22.50");
        Process maker = processes.get(1);
        assertThat(feed.lines().anyMatch("XYZ bid 100 at 22.48, ask 100 at 22.52"::equals))
                .isTrue();

        assertThat(run(Taker.class, "trader-b", "XYZ", "150", "22.55").lines())
                .containsExactly("bought 100 at 22.52", "left unfilled: 50");
        assertThat(feed.lines().takeWhile(line -> !line.equals("XYZ bid 100 at 22.50, ask 100 at 22.54")))
                .contains("XYZ traded 100 at 22.52", "XYZ bid 100 at 22.48, ask 100 at 22.54");

        maker.destroyForcibly().onExit().join();
        assertThat(run(Taker.class, "trader-b", "XYZ", "100", "22.55").lines()).containsExactly("bought 100 at 22.54");

        assertThat(run(MarketMaker.class, "trader-a", "XYZ", "22.50").readLine())
                .isEqualTo("holding -200, quoting around 22.54");
        assertThat(feed.lines().anyMatch("XYZ bid 100 at 22.52, ask 100 at 22.56"::equals))
                .isTrue();
    }

    @Test
    @Timeout(60)
    void eachFirstStepNamesTheFlagThatTheJvmLacks() throws IOException {
        assertThat(start(List.of(FirstSteps.class.getName())).lines())
                .hasSize(5)
                .allMatch(line -> line.contains("--add-opens java.base/jdk.internal.misc=ALL-UNNAMED"));
    }

    private BufferedReader run(Class<?> example, String login, String... args) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                example.getName(),
                cluster.loginFile(login).toString()));
        arguments.addAll(List.of(args));
        return start(arguments);
    }

    private BufferedReader start(List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        processes.add(process);
        return process.inputReader(StandardCharsets.UTF_8);
    }
}
