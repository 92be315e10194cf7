package dev.tontine.engine.book;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;

class OrdersTest {
    private final Venue venue = new Venue();
    private final Instrument stock = venue.list(Name.of("X"), false);
    private final List<Firm> firms = List.of(venue.declare(Name.of("A")), venue.declare(Name.of("A-LONGER-NAME")));

    @Test
    void shouldAgreeWithAMapAsItGrowsAndChurns() {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, Integer> qtyByKey = new HashMap<>();
        // About 60,000 stay live, which takes the index through several rounds of splits.
        for (int step = 1; step <= 600_000; step++) {
            Firm firm = firms.get(random.nextInt(2));
            Name id = Name.of((random.nextBoolean() ? "" : "a-long-prefix-") + random.nextInt(30_000));
            Order found = find(firm, id);
            assertThat(found == null ? null : found.qty).isEqualTo(qtyByKey.remove(firm.index + " " + id));
            if (found != null) {
                end(found);
            } else {
                open(firm, id, step);
                qtyByKey.put(firm.index + " " + id, step);
            }
        }
        assertThat(venue.orders.live()).isEqualTo(qtyByKey.size());
        List<Integer> inTimeOrder = qtyByKey.values().stream().sorted().toList();
        List<Order> all = new ArrayList<>();
        venue.orders.forEach(any -> true, all::add);
        assertThat(qtysOf(all)).isEqualTo(inTimeOrder);
        List<Order> byFirm = new ArrayList<>();
        venue.orders.forEachOf(firms, any -> true, byFirm::add);
        assertThat(byFirm).isEqualTo(all);
    }

    @Test
    void shouldSortByKeyThenTimeAndKeepEachOrderOnce() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 1; i <= 5_000; i++) {
            open(firms.get(0), Name.of("o" + i), i);
        }
        List<Order> all = new ArrayList<>();
        venue.orders.forEach(any -> true, all::add);
        ToLongFunction<Order> key = order -> -Price.CEILING / (1 + order.qty % 37);
        OrderSort sort = new OrderSort();
        sort.start(0);
        for (int i = 0; i < 20_000; i++) {
            Order order = all.get(i < all.size() ? all.size() - 1 - i : random.nextInt(all.size()));
            sort.add(order, key.applyAsLong(order));
        }

        List<Order> visited = new ArrayList<>();
        venue.orders.visit(sort, visited::add);

        all.sort(Comparator.comparingLong(key).thenComparing(OrderList.BY_TIME));
        assertThat(visited).isEqualTo(all);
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
        open(firm, first, 1);
        assertThat(find(firm, second)).isNull();
        open(firm, second, 2);
        assertThat(find(firm, first).qty).isEqualTo(1);
        end(find(firm, first));
        assertThat(find(firm, first)).isNull();
        assertThat(find(firm, second).qty).isEqualTo(2);
    }

    @Test
    void shouldReadNoOtherFirmsOrdersToFindOneFirms() {
        for (int id = 0; id < 1_000; id++) {
            open(firms.get(id == 500 ? 0 : 1), Name.of("" + id), 1 + id);
        }
        List<Order> read = new ArrayList<>();
        venue.orders.forEachOf(List.of(firms.get(0)), read::add, order -> {});
        assertThat(qtysOf(read)).containsExactly(501);
    }

    @Test
    void shouldKnowWhichLoginsAFirmHasNoOrdersOf() {
        Firm firm = firms.get(0);
        open(firm, Name.of("1"), 7);
        assertThat(firm.mayHaveOrdersOf(7)).isTrue();
        assertThat(firm.mayHaveOrdersOf(8)).isFalse();
        end(find(firm, Name.of("1")));
        open(firm, Name.of("2"), 8);
        assertThat(firm.mayHaveOrdersOf(7)).isFalse();
    }

    /** The order's quantity doubles as its login. */
    private void open(Firm firm, Name id, int qty) {
        Order order = venue.orders.take(stock, firm, Terms.of(Side.BUY, OrderType.LIMIT, false), Prices.DOLLAR, qty);
        order.id(id);
        order.login = qty;
        venue.orders.allowFinding(order, hashOf(firm, id));
        venue.orders.open(order, venue.nextSequence());
        venue.orders.update(order);
    }

    private void end(Order order) {
        venue.book.reduce(order, order.qty);
        venue.orders.update(order);
    }

    private Order find(Firm firm, Name id) {
        return venue.orders.find(hashOf(firm, id), firm.word0, firm.word1, id.word0(), id.word1(), id.word2());
    }

    private static int hashOf(Firm firm, Name id) {
        return KeyHash.ofOrder(firm.word0, firm.word1, id.word0(), id.word1(), id.word2());
    }

    private static List<Integer> qtysOf(List<Order> orders) {
        return orders.stream().map(order -> order.qty).toList();
    }
}
