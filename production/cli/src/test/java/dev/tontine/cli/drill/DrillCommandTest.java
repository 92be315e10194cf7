package dev.tontine.cli.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.cli.ExitStatus;
import dev.tontine.cli.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrillCommandTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            drill                              | Missing required parameter: 'NAME'
            drill kill-leader kil-all          | did you mean 'kill-all'?
            drill all --repeat 0               | --repeat must be 1 or more
            drill chaos --minutes 0            | --minutes must be above 0
            drill chaos --minutes NaN          | --minutes must be above 0
            drill chaos --minutes 1441         | at most 1440
            drill kill-leader --minutes 1      | --minutes is for the drill chaos
            drill chaos --seed x               | 'x' is not a long
            demo --dir pom.xml                 | pom.xml: not a directory
            """)
    void badArgumentsAreRefusedBeforeAnythingStarts(String line, String message) {
        Outcome outcome = Outcome.of(line.split(" "));

        assertThat(outcome.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(outcome.err()).contains(message);
        assertThat(outcome.out()).isEmpty();
    }
}
