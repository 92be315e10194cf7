package dev.tontine.cli.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.archive.EngineTarget;
import dev.tontine.cli.Outcome;
import dev.tontine.cli.Tontine;
import dev.tontine.importers.orders.Imports;
import dev.tontine.importers.orders.ItchWriter;
import dev.tontine.script.Script;
import dev.tontine.server.JavaProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The import tests that need the command line or an engine. The rest are in the importers module. */
class ImportCommandTest {

    @Test
    void shouldKeepOnlyTheSymbolsAskedFor() {
        assertThat(Outcome.withInput(Imports.itchSample(), "import", "itch", "--symbol", "bb", "-")
                        .out())
                .hasLineCount(5)
                .doesNotContain("AAA");
        assertThat(Outcome.withInput(Imports.itchSample(), "import", "itch", "--symbol", "AAB", "-")
                        .err())
                .contains("unknown symbol 'AAB'; did you mean 'AAA'?");
    }

    @Test
    void shouldNameTheOffsetOfAFaultAndPrintNoScript(@TempDir Path folder) throws IOException {
        Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(Imports.itchSample(), 60));
        assertThat(Outcome.of("import", "itch", cut.toString()))
                .isEqualTo(new Outcome(
                        2,
                        "",
                        "tontine: " + cut + ", offset 52: the file is truncated: the message has 6 of its 36 bytes\n"));
        assertThatThrownBy(() -> Imports.itch(Imports.LOBSTER.getBytes()))
                .hasMessageContaining("offset 0: this is not ITCH 5.0");
        assertThatThrownBy(() -> Imports.itch(new byte[0])).hasMessageContaining("no ITCH message");
        assertThatThrownBy(() ->
                        Imports.itch(new ItchWriter().add(1, 'x', 1, "A", 1).bytes()))
                .hasMessageContaining("not B or S");
    }

    @Test
    void shouldSpoilAScriptThatAStreamLeftUnfinished() {
        Outcome part = Outcome.withInput(Arrays.copyOf(Imports.itchSample(), 60), "import", "itch", "-");
        assertThat(part.status()).isEqualTo(2);
        assertThat(Outcome.withInput(part.out(), "run", "-").status()).isEqualTo(2);
    }

    @Test
    void shouldDropAnOrderThatTheMarketHasPassedAndSaySo() {
        ItchWriter crossed = new ItchWriter()
                .add(1, 'B', 100, "A", 100_500)
                .add(2, 'S', 100, "A", 100_100)
                .execute(2, 100);
        ItchWriter passed = new ItchWriter()
                .add(1, 'B', 100, "A", 100_500)
                .add(2, 'B', 100, "A", 99_900)
                .execute(2, 100);

        assertThat(tradesIn(crossed)).containsExactly("2 100 100100");
        assertThat(tradesIn(passed)).containsExactly("2 100 99900");
        assertThat(Outcome.withInput(passed.bytes(), "import", "itch", "-").err())
                .contains("dropped 1 order that");
        assertThat(tradesIn(passed.at(1).execute(1, 30)))
                .as("it was not lost after all")
                .endsWith("1 30 100500");
    }

    @Test
    void shouldDropAnOrderThatIsSkippedTwice() {
        ItchWriter file = new ItchWriter().add(1, 'S', 100, "A", 100_100).add(2, 'S', 100, "A", 100_100);

        assertThat(tradesIn(file.execute(2, 10).at(1).execute(2, 20))).containsExactly("1 10 100100", "2 20 100100");
    }

    @Test
    void shouldNoteAFileOrASymbolWithNoOrders() {
        byte[] noOrders = new ItchWriter().other('S', 12).bytes();
        byte[] onlyInA =
                new ItchWriter().add(1, 'B', 1, "A", 100).tradingState("B", 'T').bytes();

        assertThat(Outcome.withInput(noOrders, "import", "itch", "-"))
                .isEqualTo(new Outcome(0, "", "tontine: note: standard input has no orders\n"));
        assertThat(Outcome.withInput(onlyInA, "import", "itch", "--symbol", "A,B", "-")
                        .err())
                .isEqualTo("tontine: note: standard input has no orders in B\n");
        assertThat(Outcome.withInput("34200.4,5,0,10,1000050,1", "import", "lobster", "-")
                        .err())
                .isEqualTo("tontine: note: standard input has no orders\n");
    }

    private static List<String> tradesIn(ItchWriter file) {
        try (Script script = Script.of(Imports.itch(file.bytes()))) {
            return Trades.asExecutions(script, new EngineTarget());
        }
    }

    @Test
    void shouldTakeTheSymbolAndDepthFromTheFileName(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("BRK.B_2012-06-21_34200000_57600000_message_1.csv"), Imports.SHALLOW_LOBSTER);
        assertThat(Outcome.of("import", "lobster", file.toString()).out())
                .contains("order id=2 symbol=BRK.B side=buy qty=10 price=10.01\ncancel id=1\n");
    }

    @Test
    @Tag("starts-a-program")
    void shouldNeedMemoryOnlyForOpenOrdersAndSayWhatToSetIfTheyDoNotFit(@TempDir Path folder) throws IOException {
        Path ended = Files.write(
                folder.resolve("ended.csv"),
                IntStream.range(2, 600_000)
                        .mapToObj(row -> "1," + (row % 2 == 0 ? 1 : 3) + "," + row / 2 + ",10,100000,1")
                        .toList());
        Path open = Files.write(
                folder.resolve("open.csv"),
                IntStream.range(1, 100_000)
                        .mapToObj(row -> "1,1," + row + ",10,100000,1")
                        .toList());

        assertThat(errorsInASmallHeap(ended)).isEmpty();
        assertThat(errorsInASmallHeap(open)).contains("more orders are open", "TONTINE_JAVA_OPTS=-Xmx");
    }

    private static String errorsInASmallHeap(Path file) throws IOException {
        Process tontine = JavaProcess.of(
                        List.of(),
                        List.of("-Xmx24m", "-XX:+UseSerialGC"),
                        Tontine.class,
                        "import",
                        "lobster",
                        file.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(tontine.getErrorStream().readAllBytes(), UTF_8);
    }
}
