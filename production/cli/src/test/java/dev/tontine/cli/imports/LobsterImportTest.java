package dev.tontine.cli.imports;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.cli.Outcome;
import dev.tontine.cli.Tontine;
import dev.tontine.importers.orders.OrderInference;
import dev.tontine.input.InputException;
import dev.tontine.server.JavaProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LobsterImportTest {
    /** Order 1 drops out of the top level, and is gone by the time that order 3 trades below it. */
    private static final String SHALLOW = """
            1,1,1,10,100000,1
            2,1,2,10,100100,1
            3,3,2,10,100100,1
            4,1,3,10,99900,1
            5,4,3,10,99900,1
            """;

    @Test
    void shouldEnterUnseenOrdersAndQueueById() {
        assertThat(script(Imports.LOBSTER)).isEqualTo("""
                instrument symbol=X
                order id=7 symbol=X side=buy qty=30 price=100.00
                order id=20 symbol=X side=buy qty=100 price=100.00
                cancel id=20
                order id=15 symbol=X side=buy qty=50 price=100.00
                order id=20 symbol=X side=buy qty=100 price=100.00
                order id=21 symbol=X side=sell qty=1500 price=100.01
                order id=x1 symbol=X side=sell qty=50 price=100.00 tif=ioc
                cancel id=21 qty=500
                halt symbol=X
                resume symbol=X
                cancel id=20
                """);
    }

    @Test
    void shouldTakeTheSymbolAndDepthFromTheFileName(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("BRK.B_2012-06-21_34200000_57600000_message_1.csv"), SHALLOW);
        assertThat(Outcome.of("import", "lobster", file.toString()).out())
                .contains("order id=2 symbol=BRK.B side=buy qty=10 price=10.01\ncancel id=1\n");
    }

    @Test
    void shouldDropALostOrderWhenTheMarketPassesItIfTheDepthIsNotKnown() {
        assertThat(script(SHALLOW)).endsWith("cancel id=1\norder id=x1 symbol=X side=sell qty=10 price=9.99 tif=ioc\n");
    }

    @Test
    void shouldReadTheFileAsASpreadsheetSavesIt() {
        String clean = Imports.LOBSTER;
        assertThat(List.of(
                        "AAPL, 21 June\n\nTime,Type,Order ID,Size,Price,Direction\n"
                                + clean.replace("\n", "\r\n,,,,,\r\n"),
                        clean.replace(',', ';').replace("34200.", "34.200,").replace("1500", "1.500"),
                        clean.replace(',', '\t').replace("1500", "1,500").replace("-1\n", "(1)\n"),
                        clean.replace("\n", ",null\n"),
                        "type,time,id,size,price,side\n" + clean.replaceAll("(?m)^(.*?),(.),", "$2,$1,")))
                .allSatisfy(saved -> assertThat(script(saved)).isEqualTo(script(clean)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,1,1,10,100,1/2,1,2,10            | line 2: the row has 4 cells
            1,1,1,1,500,100,1                  | line 1: the row has 7 cells
            1,9,1,10,100,1                     | line 1: type: '9' is not from 1 to 7
            1,1,1,10,585.33,1                  | line 1: price (dollars times 10,000): '585.33' is not a whole number
            1,1,1.6E+07,10,100,1               | line 1: order id: '1.6E+07' may have lost digits
            1,1,1,10,100,0                     | line 1: direction
            noon,1,1,10,100,1                  | line 1: time
            2,1,1,10,100,1/1,1,2,10,100,1      | line 2: the time is before
            5859400,200,5853300,18             | line 1: the row has 4 cells
            instrument symbol=X                | line 1: this is not a LOBSTER message file
            """)
    void shouldNameTheLineOfAFault(String rows, String message) {
        assertThatThrownBy(() -> script(rows.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static String script(String rows) {
        return Imports.lobster(rows.getBytes(UTF_16), OrderInference.ALL_LEVELS);
    }

    @Test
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
