package dev.tontine.importers.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
    void shouldNotLetABookThatIsCrossedForAnAuctionTrade() {
        ItchWriter file = new ItchWriter()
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
        ItchWriter file = new ItchWriter()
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
    void shouldKeepASweepWholeAroundOtherSymbolsMessages() {
        ItchWriter file = new ItchWriter()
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
        ItchWriter file = new ItchWriter()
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
        byte[] file = ItchWriter.join(ItchWriter.messagesOf(Imports.itchSample()).stream()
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
}
