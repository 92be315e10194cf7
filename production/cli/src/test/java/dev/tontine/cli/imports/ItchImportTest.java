package dev.tontine.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.archive.EngineTarget;
import dev.tontine.cli.Outcome;
import dev.tontine.script.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ItchImportTest {
    @Test
    void shouldInferTheOrdersOfEverySymbol() {
        assertThat(Imports.itch(Imports.itchSample())).isEqualTo("""
                instrument symbol=AAA
                order id=1 symbol=AAA side=buy qty=100 price=10.00
                order id=2 symbol=AAA side=buy qty=200 price=9.99
                instrument symbol=BB
                order id=3 symbol=BB side=sell qty=300 price=0.5001
                order id=x1 symbol=AAA side=sell qty=150 price=9.99 tif=ioc
                order id=x2 symbol=BB side=buy qty=10 price=0.5001 tif=ioc
                cancel id=2 qty=25
                cancel id=3
                order id=4 symbol=BB side=sell qty=500 price=0.5002
                cancel id=2
                """);
    }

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
    void shouldNotLetABookThatIsCrossedForAnAuctionTrade() {
        Itch file = new Itch()
                .add(1, 'B', 100, "A", 100_000)
                .tradingState("A", 'H')
                .tradingState("A", 'Q')
                .add(2, 'S', 300, "A", 99_000)
                .tradingState("A", 'T')
                .executeAt(2, 100, 'N', 99_500)
                .executeAt(1, 100, 'N', 99_500)
                .executeAt(2, 50, 'Y', 99_100);
        assertThat(Imports.itch(file.bytes())).endsWith("""
                halt symbol=A
                resume symbol=A
                cancel id=1
                order id=2 symbol=A side=sell qty=200 price=9.90
                order id=x1 symbol=A side=buy qty=50 price=9.90 tif=ioc
                """);
    }

    @Test
    void shouldLetTheEngineDifferOnceWhereTheExchangeSkippedTheQueue() {
        Itch file = new Itch()
                .add(1, 'S', 100, "A", 100_050)
                .add(2, 'S', 100, "A", 100_100)
                .execute(2, 100);
        assertThat(Imports.itch(file.bytes())).endsWith("""
                order id=x1 symbol=A side=buy qty=100 price=10.01 tif=ioc
                cancel id=2
                order id=1 symbol=A side=sell qty=100 price=10.01
                """);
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
        assertThatThrownBy(() -> Imports.itch(new Itch().add(1, 'x', 1, "A", 1).bytes()))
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
        Itch crossed = new Itch()
                .add(1, 'B', 100, "A", 100_500)
                .add(2, 'S', 100, "A", 100_100)
                .execute(2, 100);
        Itch passed = new Itch()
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
        Itch file = new Itch().add(1, 'S', 100, "A", 100_100).add(2, 'S', 100, "A", 100_100);

        assertThat(tradesIn(file.execute(2, 10).at(1).execute(2, 20))).containsExactly("1 10 100100", "2 20 100100");
    }

    @Test
    void shouldKeepASweepWholeAroundOtherSymbolsMessages() {
        Itch file = new Itch()
                .add(1, 'S', 10, "A", 100_000)
                .add(2, 'S', 20, "A", 100_100)
                .add(3, 'S', 30, "B", 100_000)
                .add(4, 'B', 40, "B", 90_000)
                .at(1)
                .execute(1, 10)
                .delete(4)
                .add(5, 'S', 50, "B", 100_100)
                .execute(3, 30)
                .delete(99)
                .execute(2, 20)
                .execute(5, 5);

        assertThat(Imports.itch(file.bytes())).endsWith("""
        order id=x1 symbol=A side=buy qty=30 price=10.01 tif=ioc
        cancel id=4
        order id=5 symbol=B side=sell qty=50 price=10.01
        order id=x2 symbol=B side=buy qty=35 price=10.01 tif=ioc
        """);
    }

    @Test
    void shouldHaltUntilBothKindsOfHaltAreOver() {
        Itch file = new Itch()
                .operationalState("A", 'X', 'H')
                .add(1, 'S', 10, "A", 100_000)
                .operationalState("A", 'Q', 'H')
                .tradingState("A", 'T')
                .delete(1)
                .operationalState("A", 'Q', 'T');

        assertThat(Imports.itch(file.bytes())).endsWith("price=10.00\nhalt symbol=A\ncancel id=1\nresume symbol=A\n");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void shouldReadMessagesWhoseLengthsAreZeroOrAbsent(int zeros) {
        byte[] file = Itch.join(Itch.messagesOf(Imports.itchSample()).stream()
                .flatMap(message -> Stream.of(new byte[zeros], Arrays.copyOfRange(message, 2, message.length))));

        assertThat(Imports.itch(file)).isEqualTo(Imports.itch(Imports.itchSample()));
    }

    @ParameterizedTest
    @CsvSource({
        "d4c3b2a102000400, pcap",
        "0a0d0d0a1c000000, pcapng",
        "00055400003840000653, ITCH 4.1",
        "504b03041400, zip"
    })
    void shouldNameAnotherFormat(String start, String name) {
        assertThatThrownBy(() -> Imports.itch(HexFormat.of().parseHex(start))).hasMessageContaining(name);
    }

    private static List<String> tradesIn(Itch file) {
        try (Script script = Script.of(Imports.itch(file.bytes()))) {
            return Trades.asExecutions(script, new EngineTarget());
        }
    }
}
