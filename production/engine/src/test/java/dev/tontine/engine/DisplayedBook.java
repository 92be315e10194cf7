package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A listener that keeps what it is told, and fails on a change to anything that it has not been told of. */
final class DisplayedBook implements MarketListener {
    final Map<Name, String> statuses = new LinkedHashMap<>();
    final Map<String, List<Long>> queues = new TreeMap<>();
    final Map<Long, Integer> qtys = new TreeMap<>();
    final List<List<Long>> indications = new ArrayList<>();
    int calls;

    private final Runnable onChange;

    DisplayedBook() {
        this(() -> {});
    }

    DisplayedBook(Runnable onChange) {
        this.onChange = onChange;
    }

    @Override
    public void onStatus(Name symbol, Phase phase, boolean halted, boolean restricted) {
        calls++;
        statuses.put(symbol, phase + " " + halted + " " + restricted);
    }

    @Override
    public void onDisplayed(Name symbol, long displayId, boolean buy, long price, int qty, long aheadOfId) {
        calls++;
        assertThat(statuses).containsKey(symbol);
        assertThat(qtys.put(displayId, qty)).isNull();
        List<Long> queue = queues.computeIfAbsent(symbol + " " + buy + " " + price, level -> new ArrayList<>());
        queue.add(aheadOfId == 0 ? queue.size() : queue.indexOf(aheadOfId), displayId);
        onChange.run();
    }

    @Override
    public void onReduced(Name symbol, long displayId, int qtyLeft) {
        assertThat(qtys.put(displayId, qtyLeft)).isGreaterThan(qtyLeft);
        if (qtyLeft == 0) {
            qtys.remove(displayId);
            queues.values().removeIf(queue -> queue.remove(displayId) && queue.isEmpty());
        }
        onChange.run();
    }

    @Override
    public void onTrade(Name symbol, long number, long price, int qty, BookKind book) {
        assertThat(statuses).containsKey(symbol);
    }

    @Override
    public void onBust(Name symbol, long number) {
        assertThat(statuses).containsKey(symbol);
    }

    @Override
    public void onAuctionInterest(Name symbol) {
        assertThat(statuses).containsKey(symbol);
    }

    @Override
    public void onIndication(Name symbol, long price, long pairedQty, long imbalance) {
        indications.add(List.of(price, pairedQty, imbalance));
    }
}
