package dev.tontine.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keeps the fuzz targets working between real runs. */
class FuzzTargetTest {
    @ParameterizedTest
    @EnumSource
    void shouldHoldForSeedsWithAFewBytesChanged(FuzzTarget target) throws IOException {
        Random random = new Random(1);
        List<byte[]> seeds = target.seeds();
        for (int i = 0; i < 300; i++) {
            byte[] input = seeds.get(i % seeds.size()).clone();
            for (int changes = random.nextInt(4); changes > 0; changes--) {
                input[random.nextInt(input.length)] = input[random.nextInt(input.length)];
            }
            assertThatCode(() -> target.check(input))
                    .as(HexFormat.of().formatHex(input))
                    .doesNotThrowAnyException();
        }
    }
}
