package dev.tontine.engine.book;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.text.Name;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class OrderIndexTest {
    @Test
    void shouldAgreeWithAMapAsItGrowsAndChurns() {
        SplittableRandom random = new SplittableRandom(1);
        Venue venue = new Venue();
        Instrument instrument = venue.list(Name.of("X"), false);
        List<Firm> firms = List.of(venue.declare(Name.of("A")), venue.declare(Name.of("A-LONGER-NAME")));
        OrderIndex index = new OrderIndex();
        Map<String, Order> model = new HashMap<>();
        // About 60,000 stay live: enough for the dense table, in which groups overflow.
        for (int step = 0; step < 600_000; step++) {
            Firm firm = firms.get(random.nextInt(2));
            Name id = Name.of((random.nextBoolean() ? "" : "a-long-prefix-") + random.nextInt(30_000));
            int hash = Orders.hashOf(firm.word0, firm.word1, id.word0(), id.word1(), id.word2());
            Order found = index.find(hash, firm.word0, firm.word1, id.word0(), id.word1(), id.word2());
            String key = firm.index + " " + id;
            assertThat(found).isSameAs(model.remove(key));
            if (found != null) {
                index.remove(found);
            } else {
                Order order = new Order(instrument, firm);
                order.id(id);
                index.add(order, hash);
                model.put(key, order);
            }
        }
    }
}
