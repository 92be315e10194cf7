package dev.tontine.engine.book;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StopIndexTest {

    /** The sizes give an index fewer buckets than the filter has words, more, and too many to reread. */
    @ParameterizedTest
    @ValueSource(ints = {2_000, 100_000, 700_000})
    void shouldKeepFindingAStopWhileOthersThatShareItsWordLeave(int count) {
        Venue venue = new Venue();
        Instrument equity = venue.list(Name.of("XYZ"), false);
        Firm firm = venue.declare(Name.of("A"));
        SplittableRandom random = new SplittableRandom(1);
        StopIndex index = new StopIndex();
        List<Order> stops = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Order stop = new Order(equity, firm);
            stop.hash = i % 2 == 0 ? random.nextInt() : stops.get(i - 1).hash ^ (1 << random.nextInt(14, 32));
            stops.add(stop);
            index.add(stop);
        }

        IntStream.range(0, count / 2).forEach(i -> index.remove(stops.get(2 * i)));
        assertThat(IntStream.range(0, count).filter(i -> holds(index, stops.get(i)) != (i % 2 == 1)))
                .isEmpty();
        assertThat(index.size()).isEqualTo(count / 2);
    }

    private static boolean holds(StopIndex index, Order stop) {
        Keyed item = index.first(stop.hash);
        while (item != null && item != stop) {
            item = item.nextInBucket;
        }
        return item != null;
    }
}
