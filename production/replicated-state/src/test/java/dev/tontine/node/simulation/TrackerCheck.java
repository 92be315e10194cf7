package dev.tontine.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.orders.OrderState;
import dev.tontine.client.orders.OrderTracker;
import dev.tontine.client.orders.TrackedOrder;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.OpenOrderDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the witness's own events say of the firms, reckoned the plain way, to hold their trackers against. */
final class TrackerCheck implements ReportListener {
    private record Fill(long trade, long qty, long price) {}

    private record Life(boolean buy, List<Fill> fills) {}

    private final Map<String, Map<String, Long>> positions = new HashMap<>();
    private final Map<List<String>, Life> lives = new HashMap<>();
    private final Map<Long, List<Life>> livesOfTrade = new HashMap<>();
    private final Map<String, Set<String>> listed = new HashMap<>();

    /** How often each thing that a tracker must follow has happened. */
    final Map<String, Integer> met = new TreeMap<>();

    void forgetLists() {
        listed.clear();
    }

    /** Takes a tracker as it stands after the witness last listed every open order. */
    void check(String firm, OrderTracker tracker) {
        List<String> open = new ArrayList<>();
        tracker.forEachOpen(order -> open.add(describe(
                order.symbol(),
                order.id(),
                order.side(),
                order.price(),
                order.openQty(),
                order.awayQty(),
                order.filledQty() + order.bustedQty())));
        assertThat(tracker.isCurrent()).isTrue();
        assertThat(open)
                .as("the open orders of %s", firm)
                .containsExactlyInAnyOrderElementsOf(listed.getOrDefault(firm, Set.of()));
        meet(tracker.lostReports() == 0 ? "whole history" : "lost history");
        if (tracker.lostReports() == 0) {
            Map<String, Long> held = new TreeMap<>(positions.getOrDefault(firm, Map.of()));
            held.values().removeIf(qty -> qty == 0);
            assertThat(tracker.positions()).as("the positions of %s", firm).isEqualTo(held);
            lives.forEach((name, life) -> {
                if (name.get(0).equals(firm)) {
                    checkFills(
                            name.size() == 2
                                    ? tracker.order(name.get(1))
                                    : tracker.quote(name.get(2), life.buy() ? Side.BUY : Side.SELL),
                            life);
                }
            });
        }
    }

    private static void checkFills(TrackedOrder order, Life life) {
        long qty = life.fills().stream().mapToLong(Fill::qty).sum();
        long value = life.fills().stream()
                .mapToLong(fill -> fill.qty() * fill.price())
                .sum();
        if (order.state() != OrderState.REJECTED) {
            assertThat(order.filledQty()).as("filled of %s", order).isEqualTo(qty);
            assertThat(order.averagePrice())
                    .as("price of %s", order)
                    .isEqualTo(qty == 0 ? Prices.ABSENT : (value + qty / 2) / qty);
        }
    }

    @Override
    public void onAccepted(Report report, AcceptedDecoder event) {
        lives.put(
                name(event.firm(), event.id(), event.symbol()), new Life(event.side() == Side.BUY, new ArrayList<>()));
    }

    @Override
    public void onComplexAccepted(Report report, ComplexAcceptedDecoder event) {
        lives.remove(name(event.firm(), event.id(), event.symbol()));
    }

    @Override
    public void onReplaced(Report report, ReplacedDecoder event) {
        meet("replace");
    }

    @Override
    public void onTrade(Report report, TradeDecoder trade) {
        hold(trade.buyFirm(), trade.symbol(), trade.qty());
        hold(trade.sellFirm(), trade.symbol(), -trade.qty());
        if (trade.book() != BookKind.CROSS && trade.book() != BookKind.BASKET) {
            List<Life> filled = Stream.of(
                            name(trade.buyFirm(), trade.buy(), trade.symbol()),
                            name(trade.sellFirm(), trade.sell(), trade.symbol()))
                    .map(lives::get)
                    .filter(Objects::nonNull)
                    .toList();
            filled.forEach(life -> life.fills().add(new Fill(trade.number(), trade.qty(), trade.price())));
            livesOfTrade.put(trade.number(), filled);
        }
        meet(trade.rule() == Rule.OPT_7 ? "complex" : "trade");
    }

    @Override
    public void onAwayFill(Report report, AwayFillDecoder fill) {
        Life life = lives.get(name(fill.firm(), fill.id(), fill.symbol()));
        life.fills().add(new Fill(0, fill.qty(), fill.price()));
        hold(fill.firm(), fill.symbol(), life.buy() ? fill.qty() : -fill.qty());
        meet("away fill");
    }

    @Override
    public void onBusted(Report report, BustedDecoder bust) {
        hold(bust.buyFirm(), bust.symbol(), -bust.qty());
        hold(bust.sellFirm(), bust.symbol(), bust.qty());
        livesOfTrade
                .getOrDefault(bust.trade(), List.of())
                .forEach(life -> life.fills().removeIf(fill -> fill.trade() == bust.trade()));
        meet("bust");
    }

    @Override
    public void onOpenOrder(Report report, OpenOrderDecoder order) {
        listed.computeIfAbsent(order.firm(), firm -> new HashSet<>())
                .add(describe(
                        order.symbol(),
                        order.id(),
                        order.side(),
                        order.price(),
                        order.leaves(),
                        order.away(),
                        order.filled()));
    }

    private void hold(String firm, String symbol, long qty) {
        positions.computeIfAbsent(firm, any -> new HashMap<>()).merge(symbol, qty, Long::sum);
    }

    private void meet(String what) {
        met.merge(what, 1, Integer::sum);
    }

    private static List<String> name(String firm, String id, String symbol) {
        return id.equals(firm + ".bid") || id.equals(firm + ".ask") ? List.of(firm, id, symbol) : List.of(firm, id);
    }

    private static String describe(Object... fields) {
        return Arrays.toString(fields);
    }
}
