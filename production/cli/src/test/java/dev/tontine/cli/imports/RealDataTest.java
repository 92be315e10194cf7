package dev.tontine.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.EngineTarget;
import dev.tontine.importers.orders.Imports;
import dev.tontine.importers.orders.ItchWriter;
import dev.tontine.input.TextFile;
import dev.tontine.script.Script;
import dev.tontine.script.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Real order flow on an engine in this process. */
class RealDataTest extends RealFlows {
    @Override
    Target targetFor(Script script) {
        return new EngineTarget();
    }

    @Test
    @Override
    @Tag("starts-a-program")
    void shouldGiveTheSameTradesWithTheRulesOn() throws InterruptedException, NoSuchAlgorithmException {
        super.shouldGiveTheSameTradesWithTheRulesOn();
    }

    @Test
    void shouldGiveNearlyAllOfLobstersExecutions() {
        Path file = RealData.file("AAPL_2012-06-21_34200000_37800000_message_50.csv.gz");
        List<String> executions = new ArrayList<>();
        try (TextFile text = TextFile.open(file)) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                String[] cells = line.split(",");
                if (cells[1].equals("4")) {
                    executions.add(cells[2] + " " + cells[3] + " " + cells[4]);
                }
            }
        }
        assertThat(executions).hasSize(4_067);
        List<String> fills;
        try (Script script = RealData.imported("lobster", file)) {
            fills = Trades.asExecutions(script, targetFor(script));
        }
        double larger = Math.max(fills.size(), executions.size());
        assertThat(fills.stream().filter(executions::remove).count() / larger).isGreaterThanOrEqualTo(0.992);
    }

    /** It loses a sample of the deletes in turn, or with {@code -Dtontine.deleteStep=1} each one. */
    @Test
    void shouldGiveNearlyAllOfNasdaqsExecutionsWithAnyDeleteLost() throws IOException {
        Path file = RealData.file("AAPL_2020-01-30.itch50");
        List<byte[]> messages = ItchWriter.messagesOf(Files.readAllBytes(file));
        List<byte[]> deletes =
                messages.stream().filter(message -> message[2] == 'D').toList();
        List<String> executions = executionsIn(file);

        long fewest = executions.size();
        for (int i = 0;
                i < deletes.size();
                i += Integer.getInteger("tontine.deleteStep", Boolean.getBoolean("tontine.full") ? 40 : 400)) {
            byte[] lost = deletes.get(i);
            try (Script script =
                    Script.of(Imports.itch(ItchWriter.join(messages.stream().filter(message -> message != lost))))) {
                List<String> fills = new ArrayList<>(Trades.asExecutions(script, targetFor(script)));
                fewest = Math.min(
                        fewest, executions.stream().filter(fills::remove).count());
            }
        }

        System.out.println("The fewest executions that agree: " + fewest);
        assertThat(fewest).isGreaterThanOrEqualTo(835);
    }
}
