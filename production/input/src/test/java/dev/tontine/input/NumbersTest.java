package dev.tontine.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.schema.text.Prices;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            false | 22/22.5/.5/5./0.0001/22.500000000  | 22.00/22.50/0.50/5.00/0.0001/22.50
            false | $22.50/$ 1,022.50/22.50 USD/1'000  | 22.50/1022.50/22.50/1000.00
            false | -1.10/-$1.10/($1.10)/−1.10/+1.10   | -1.10/-1.10/-1.10/-1.10/1.10
            false | 1E-04/２２．５/1,500/9.005          | 0.0001/22.50/1500.00/9.005
            false | 22,50/9,005/0,125                  | 22.50/9.005/0.125
            true  | 9,005/1.022,50 $/1 022,5           | 9.005/1022.50/1022.50
            true  | 22.50/1,500/9.005                  | 22.50/1500.00/9.005
            """)
    void shouldReadPrices(boolean semicolons, String typed, String dollars) {
        assertThat(prices(semicolons, typed)).isEqualTo(List.of(dollars.split("/")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | 1,500
            true  | 1.500
            true  | 22,50/1.500
            true  | 1,500/22.50
            false | 1,500/22,50
            """)
    void shouldRefuseAPriceThatTheFileLeavesInDoubt(boolean semicolons, String typed) {
        assertThatThrownBy(() -> prices(semicolons, typed)).hasMessageContaining("500' is ambiguous");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "-", "$", "1.2.3", "1,22,3", "NaN", "1e9", "€5", "0x10", "--1", "5%", "1 5"})
    void shouldRefuseWhatIsNoPrice(String typed) {
        assertThatThrownBy(() -> prices(false, typed)).hasMessageContaining("is not a price");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | 1,500     | 1500
            false | 1 500 000 | 1500000
            false | 100.00    | 100
            false | -5        | -5
            true  | 1.500     | 1500
            true  | 100,00    | 100
            false | 99999999999999999999999 | 9223372036854775807
            """)
    void shouldReadWholeNumbers(boolean semicolons, String typed, long number) {
        assertThat(new Numbers("file", semicolons).whole(typed)).isEqualTo(number);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.000", "1.500", "1,5", "1,50", "$5", "ten"})
    void shouldRefuseADoubtfulWholeNumber(String typed) {
        assertThatThrownBy(() -> new Numbers("file", false).whole(typed)).isInstanceOf(InputException.class);
    }

    private static List<String> prices(boolean semicolons, String typed) {
        Numbers numbers = new Numbers("file", semicolons);
        List<String> prices = Stream.of(typed.split("/"))
                .map(text -> Prices.format(numbers.priceMicros(text)))
                .toList();
        numbers.finish();
        return prices;
    }
}
