package dev.tontine.engine.book;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.text.Name;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Names made to collide under the usual fast hashes. Its secrets are random, so the bound is far above chance. */
class KeyHashTest {
    private static final int NAMES = 30_000;
    private static final int BUCKETS = 1 << 16;
    private static final long A = Name.of("AAAAAAAA").word0();

    static Stream<Arguments> families() {
        return Stream.of(
                family("counting up", i -> new Name(A + i, 0, 0)),
                family(
                        "differing only in the words' last bytes",
                        i -> new Name(A + (i % 32 << 56), A + (i / 32 % 32 << 56), 'A' + (i / 1024 << 24))),
                family("with one sum", i -> new Name(A + i, A - i, 0)),
                family("with one exclusive or", i -> new Name(A ^ i, A ^ i, 0)),
                family("with one sum under a known multiplier", i -> new Name(A - i * 0x7FEB_352D, A + i, 0)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("families")
    void shouldSpreadIdsAndSymbols(String kind, List<Name> names) {
        assertThat(fullestBucket(names, id -> KeyHash.ofOrder('A', 0, id.word0(), id.word1(), id.word2())))
                .isLessThan(40);
        assertThat(fullestBucket(names, name -> KeyHash.ofName(name.word0(), name.word1(), name.word2())))
                .isLessThan(40);
    }

    private static Arguments family(String kind, LongFunction<Name> name) {
        return Arguments.of(kind, LongStream.range(0, NAMES).mapToObj(name).toList());
    }

    private static int fullestBucket(List<Name> names, ToIntFunction<Name> hash) {
        int[] counts = new int[BUCKETS];
        names.forEach(name -> counts[hash.applyAsInt(name) & BUCKETS - 1]++);
        return Arrays.stream(counts).max().orElseThrow();
    }
}
