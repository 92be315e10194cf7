package dev.tontine.cli.imports;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.script.Script;
import dev.tontine.script.Target;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Outside order flow whose every trade is known. A subclass says where it runs. */
abstract class RealFlows {
    private static final String CONSENSUS_FLOW = "consensus-normal.script.gz";

    /** A new venue to run a script on. */
    abstract Target targetFor(Script script);

    @Test
    void shouldGiveAllOfNasdaqsExecutions() throws IOException {
        Path file = RealData.file("AAPL_2020-01-30.itch50");
        try (Script script = RealData.imported("itch", file)) {
            assertThat(Trades.asExecutions(script, targetFor(script)))
                    .hasSize(849)
                    .isEqualTo(executionsIn(file));
        }
    }

    @Test
    void shouldGiveTheTradesThatOtherEnginesAgreeOn() throws NoSuchAlgorithmException {
        try (Script script = Script.read(RealData.file(CONSENSUS_FLOW))) {
            assertGivesTheConsensus(script);
        }
    }

    @Test
    void shouldGiveTheSameTradesWithTheRulesOn() throws InterruptedException, NoSuchAlgorithmException {
        try (Script script = RealData.dressed(RealData.file(CONSENSUS_FLOW))) {
            assertGivesTheConsensus(script);
        }
    }

    private void assertGivesTheConsensus(Script script) throws NoSuchAlgorithmException {
        List<String> trades = Trades.asConsensusLines(script, targetFor(script));
        byte[] digest = MessageDigest.getInstance("SHA-256")
                .digest(String.join("", trades).getBytes(US_ASCII));
        assertThat(trades.size()).isEqualTo(62_474);
        assertThat(HexFormat.of().formatHex(digest))
                .isEqualTo("88ebd08faf2fea77acfb8184c805a3e14a18ab4ea6b242996b6240dd94c01f3c");
    }

    /** Reads the file without the importer, so that a fault there cannot hide itself. */
    static List<String> executionsIn(Path file) throws IOException {
        ByteBuffer itch = ByteBuffer.wrap(Files.readAllBytes(file));
        Map<Long, Integer> prices = new HashMap<>();
        List<String> executions = new ArrayList<>();
        for (int at = 2; at < itch.limit(); at += itch.getShort(at - 2) + 2) {
            switch (itch.get(at)) {
                case 'A', 'F' -> prices.put(itch.getLong(at + 11), itch.getInt(at + 32));
                case 'U' -> prices.put(itch.getLong(at + 19), itch.getInt(at + 31));
                case 'E' ->
                    executions.add(itch.getLong(at + 11) + " " + itch.getInt(at + 19) + " "
                            + prices.get(itch.getLong(at + 11)));
                default -> {}
            }
        }
        return executions;
    }
}
