package dev.tontine.engine.book;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class OrderIndexTest {
    private final Venue venue = new Venue();
    private final Instrument stock = venue.list(Name.of("X"), false);
    private final List<Firm> firms = List.of(venue.declare(Name.of("A")), venue.declare(Name.of("A-LONGER-NAME")));

    @Test
    void shouldAgreeWithAMapAsItGrowsAndChurns() {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, Integer> qtyByKey = new HashMap<>();
        // About 60,000 stay live, which is enough for the dense table.
        for (int step = 1; step <= 600_000; step++) {
            Firm firm = firms.get(random.nextInt(2));
            Name id = Name.of((random.nextBoolean() ? "" : "a-long-prefix-") + random.nextInt(30_000));
            Order found = find(firm, id);
            assertThat(found == null ? null : found.qty).isEqualTo(qtyByKey.remove(firm.index + " " + id));
            if (found != null) {
                end(found);
            } else {
                open(firm, id, step, random.nextBoolean());
                qtyByKey.put(firm.index + " " + id, step);
            }
        }
        assertThat(venue.orders.live()).isEqualTo(qtyByKey.size());
    }

    @Test
    void shouldTellApartTwoIdsWithOneHash() {
        Firm firm = firms.get(0);
        Map<Integer, Name> idByHash = new HashMap<>();
        SplittableRandom random = new SplittableRandom(1);
        Name second;
        Name first;
        do {
            second = Name.of(Long.toHexString(random.nextLong()));
            first = idByHash.put(hashOf(firm, second), second);
        } while (first == null);

        open(firm, first, 1, true);
        assertThat(venue.plainOrders.find(firm.word0, firm.word1, second.word0(), second.word1(), second.word2()))
                .isEqualTo(PlainOrders.ABSENT);
        assertThat(find(firm, second)).isNull();

        open(firm, second, 2, true);
        assertThat(find(firm, first).qty).isEqualTo(1);
        end(find(firm, first));
        assertThat(find(firm, first)).isNull();
        assertThat(find(firm, second).qty).isEqualTo(2);
    }

    private void open(Firm firm, Name id, int qty, boolean folded) {
        long terms = Terms.of(Side.BUY, OrderType.LIMIT, false);
        if (folded) {
            PlainOrders plain = venue.plainOrders;
            plain.makeRoom();
            int node = plain.open(hashOf(firm, id));
            plain.name(node, firm.word0, firm.word1, id.word0(), id.word1(), id.word2());
            plain.describe(node, stock.bids, terms, 0, qty);
            venue.book.display(plain, node, stock.bids, 100, venue.nextSequence());
        } else {
            Order order = venue.orders.take(stock, firm, terms, Prices.DOLLAR, qty);
            order.id(id);
            venue.orders.open(order, venue.nextSequence(), true);
        }
    }

    private void end(Order order) {
        venue.book.reduce(order, order.qty);
        venue.orders.update(order);
    }

    private Order find(Firm firm, Name id) {
        return venue.orders.find(firm.word0, firm.word1, id.word0(), id.word1(), id.word2());
    }

    private static int hashOf(Firm firm, Name id) {
        return Orders.hashOf(firm.word0, firm.word1, id.word0(), id.word1(), id.word2());
    }
}
