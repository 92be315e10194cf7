package dev.tontine.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
