package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PublishInStepsTest {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tontine.seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shouldEndWithTheWholeBookThoughTradingGoesOn(long seed) {
        WatchedEngine watched = new WatchedEngine(SeededDay.setUp());
        Iterator<byte[]> commands = SeededDay.commands(seed, 300, 1_500).iterator();
        IntStream.range(0, 300).forEach(step -> watched.apply(commands.next()));
        DisplayedBook inSteps = new DisplayedBook();
        watched.engine.publishInSteps(inSteps);
        int steps = 0;
        for (boolean done = false; !done; steps++) {
            IntStream.range(0, 4).forEach(step -> watched.apply(commands.next()));
            int callsBefore = inSteps.calls;
            done = watched.engine.describeMore(1);
            assertThat(inSteps.calls - callsBefore).isLessThanOrEqualTo(1);
        }
        DisplayedBook atOnce = new DisplayedBook();
        watched.engine.publishTo(atOnce);

        assertThat(steps).isGreaterThan(1);
        assertThat(inSteps.statuses).isEqualTo(atOnce.statuses);
        assertThat(inSteps.queues).isEqualTo(atOnce.queues);
        assertThat(inSteps.qtys).isEqualTo(atOnce.qtys);
    }

    @Test
    void shouldNotNameAnUntoldOrderAsTheOneBehind() {
        WatchedEngine watched = new WatchedEngine(SeededDay.setUp());
        watched.run("""
            away symbol=X venue=V ask=1@9.00
            order firm=A symbol=X id=blind side=buy qty=1 price=9.00 type=pnp-blind
            order firm=A symbol=X id=iso side=buy qty=2 price=9.00 type=pnp iso=yes
            """);
        DisplayedBook inSteps = new DisplayedBook();
        watched.engine.publishInSteps(inSteps);
        watched.engine.describeMore(1);
        watched.run("away symbol=X venue=V");
        assertThat(inSteps.qtys.values()).containsExactly(1);
        watched.engine.describeMore(10);
        assertThat(inSteps.queues.values()).containsExactly(List.of(2L, 1L));
    }
}
