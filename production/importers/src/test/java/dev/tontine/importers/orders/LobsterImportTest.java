package dev.tontine.importers.orders;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.input.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LobsterImportTest {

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
    void shouldDropALostOrderWhenTheMarketPassesItIfTheDepthIsNotKnown() {
        assertThat(script(Imports.SHALLOW_LOBSTER))
                .endsWith("cancel id=1\norder id=x1 symbol=X side=sell qty=10 price=9.99 tif=ioc\n");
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

    @ParameterizedTest
    @ValueSource(strings = {"2027-01-15 09:30:00.%d", "2027-01-15T09:30:00.%d00000000-0500", "9:30:00.%d"})
    void shouldReadDateTimesAndTimesOfDay(String time) {
        assertThat(script(time.formatted(1) + ",1,11,100,100000,-1\n" + time.formatted(2) + ",4,11,40,100000,-1"))
                .isEqualTo("""
                        instrument symbol=X
                        order id=11 symbol=X side=sell qty=100 price=10.00
                        order id=x1 symbol=X side=buy qty=40 price=10.00 tif=ioc
                        """);
    }

    @Test
    void shouldRefuseASecondDay() {
        assertThatThrownBy(() -> script("2027-01-14 09:30:00,1,1,10,100,1\n2027-01-15 09:31:00,1,2,10,100,1"))
                .hasMessageContaining("line 2: the time is over a day after");
    }
}
