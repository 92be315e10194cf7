package dev.tontine.gateway.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** What is done a word at a time gives what a byte at a time would, at every length and up to an array's end. */
class WordsTest {
    private static final byte[] AWKWARD = {0, 1, 2, '=', (byte) 0x80, (byte) 0x81, (byte) 0xFF};

    private final Random random = new Random(1);

    @Test
    void findsAndSums() {
        for (int round = 0; round < 5000; round++) {
            byte[] bytes = anyBytes(random.nextInt(round % 50 == 0 ? 5000 : 40));
            int to = random.nextInt(bytes.length + 1);
            int from = random.nextInt(to + 1);
            char wanted = (char) AWKWARD[random.nextInt(4)];
            assertThat(Words.indexOf(bytes, wanted, from, to))
                    .isEqualTo(IntStream.range(from, to)
                            .filter(at -> bytes[at] == wanted)
                            .findFirst()
                            .orElse(to));
            assertThat(Words.sum(bytes, to))
                    .isEqualTo(IntStream.range(0, to).map(at -> bytes[at]).sum() & 0xFF);
        }
    }

    @Test
    void appendsAndCompares() {
        for (int round = 0; round < 2000; round++) {
            Text text = new Text(random.nextInt(40));
            StringBuilder expected = new StringBuilder();
            for (int piece = 0; piece < 4; piece++) {
                byte[] bytes = anyBytes(random.nextInt(40));
                int offset = random.nextInt(bytes.length + 1);
                int count = random.nextInt(bytes.length - offset + 1);
                text.append(bytes, offset, count);
                expected.append(new String(bytes, offset, count, ISO_8859_1));
            }
            Text same = Text.of(expected.toString());
            assertThat((Object) text)
                    .hasToString(expected.toString())
                    .isEqualTo(same)
                    .hasSameHashCodeAs(same);
            if (!same.isEmpty()) {
                same.array()[random.nextInt(same.length())] ^= 0x40;
                assertThat((Object) text).isNotEqualTo(same);
            }
        }
    }

    @Test
    void writesNumbersOfEveryLength() {
        LongStream.iterate(1, power -> 10 * power)
                .limit(19)
                .flatMap(power -> LongStream.of(power - 1, power, -power, Long.MIN_VALUE, Long.MAX_VALUE))
                .forEach(number -> assertThat(new Text(0).appendNumber(number)).hasToString(Long.toString(number)));
    }

    private byte[] anyBytes(int length) {
        byte[] bytes = new byte[length];
        for (int at = 0; at < length; at++) {
            bytes[at] = AWKWARD[random.nextInt(AWKWARD.length)];
        }
        return bytes;
    }
}
