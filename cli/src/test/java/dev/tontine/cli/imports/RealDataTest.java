package dev.tontine.cli.imports;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tontine.cli.EngineTarget;
import dev.tontine.cli.Outcome;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.Taker;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.script.Runner;
import dev.tontine.script.Script;
import dev.tontine.script.input.TextFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Real order flow, against the executions that it really had. The files are other people's, and lie outside. */
class RealDataTest {
    @Test
    void shouldGiveAllOfNasdaqsExecutions() throws IOException {
        Path file = data("AAPL_2020-01-30.itch50");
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
        assertThat(fills("itch", file)).hasSize(849).isEqualTo(executions);
    }

    @Test
    void shouldGiveNearlyAllOfLobstersExecutions() {
        Path file = data("AAPL_2012-06-21_34200000_37800000_message_50.csv.gz");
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
        List<String> fills = fills("lobster", file);
        double larger = Math.max(fills.size(), executions.size());
        assertThat(fills.stream().filter(executions::remove).count() / larger).isGreaterThanOrEqualTo(0.992);
    }

    @Test
    void shouldGiveTheTradesThatOtherEnginesAgreeOn() throws Exception {
        List<String> trades = trades(
                Script.read(data("consensus-normal.script.gz")),
                trade -> trade.buy() + " " + trade.sell() + " " + trade.qty() + " " + trade.price() + "\n");
        byte[] digest = MessageDigest.getInstance("SHA-256")
                .digest(String.join("", trades).getBytes(US_ASCII));
        assertThat(trades).hasSize(62_474);
        assertThat(HexFormat.of().formatHex(digest))
                .isEqualTo("88ebd08faf2fea77acfb8184c805a3e14a18ab4ea6b242996b6240dd94c01f3c");
    }

    /** Each trade's resting order, size and price, as the feeds count it. */
    private static List<String> fills(String format, Path file) {
        return trades(
                Script.of(Outcome.of("import", format, file.toString()).out()),
                trade -> (trade.taker() == Taker.BUY ? trade.sell() : trade.buy()) + " " + trade.qty() + " "
                        + trade.price() / 100);
    }

    private static List<String> trades(Script script, Function<TradeDecoder, String> describe) {
        List<String> trades = new ArrayList<>();
        MessageHeaderDecoder header = new MessageHeaderDecoder();
        Runner.EventListener listener = (line, event, offset, length) -> {
            if (header.wrap(event, offset).templateId() == TradeDecoder.TEMPLATE_ID) {
                trades.add(describe.apply(new TradeDecoder().wrapAndApplyHeader(event, offset, header)));
            }
        };
        try (script) {
            Runner.run(script, new EngineTarget(), listener, mismatch -> fail(mismatch.toString()));
        }
        return trades;
    }

    private static Path data(String name) {
        Path file = Outcome.ROOT.resolve("../shared/data").resolve(name);
        assumeTrue(Files.exists(file), file + " is absent: it may not be redistributed");
        return file;
    }
}
