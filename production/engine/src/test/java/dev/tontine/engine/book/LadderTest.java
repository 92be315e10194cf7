package dev.tontine.engine.book;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LadderTest {
    @ParameterizedTest
    @CsvSource({
        "true, 3",
        "false, 3",
        "true, 12",
        "false, 12",
        "true, 300",
        "false, 300",
        "true, 3000000",
        "false, 3000000"
    })
    void shouldAgreeWithASortedList(boolean highestFirst, int ticks) {
        SplittableRandom random = new SplittableRandom(ticks);
        Venue venue = new Venue();
        Order owner = new Order(venue.list(Name.of("X"), false), venue.declare(Name.of("A")));
        Ladder ladder = new BookPools().takeLadder(highestFirst);
        List<Entry> model = new ArrayList<>();
        for (int step = 1; step <= 3_000; step++) {
            if (random.nextInt(100) < model.size()) {
                ladder.remove(model.remove(random.nextInt(model.size())));
            } else {
                Entry entry = new Entry(owner);
                entry.qty = step;
                // Either side of a dollar, where the tick changes.
                int tick = random.nextInt(ticks);
                entry.price = Prices.DOLLAR + (random.nextBoolean() ? tick * Prices.CENT : -(tick % 9_999) * 100L);
                entry.time = (random.nextBoolean() ? step : random.nextInt(step)) * 10_000L + step;
                ladder.add(entry);
                model.add(entry);
                model.sort(Comparator.<Entry>comparingLong(each -> highestFirst ? -each.price : each.price)
                        .thenComparingLong(each -> each.time));
                assertThat(ladder.firstAt(entry.price))
                        .isSameAs(model.stream()
                                .filter(each -> each.price == entry.price)
                                .findFirst()
                                .orElseThrow());
            }
            assertThat(Stream.iterate(ladder.first(), Objects::nonNull, ladder::after)
                            .toList())
                    .isEqualTo(model);
            assertThat(Stream.iterate(ladder.firstLevel(), Objects::nonNull, ladder::after)
                            .collect(Collectors.toMap(Level::price, Level::qty)))
                    .isEqualTo(model.stream()
                            .collect(Collectors.toMap(each -> each.price, each -> (long) each.qty, Long::sum)));
            assertThat(ladder.firstPrice()).isEqualTo(model.isEmpty() ? Price.NONE : model.get(0).price);
        }
    }
}
