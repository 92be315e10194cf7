package dev.tontine.gateway.market;

import static java.util.Objects.requireNonNull;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.Depth;
import dev.tontine.client.feed.Level;
import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One symbol of one MarketDataRequest. It remembers the levels last published, and publishes the differences. */
final class Subscription {
    static final String BID = "0";
    static final String OFFER = "1";
    static final String TRADE = "2";

    private static final String NEW = "0";
    private static final String CHANGE = "1";
    private static final String DELETE = "2";

    final Book book;

    private final String requestId;
    private final int levels;
    private final Set<String> types;
    private final MarketBackend session;
    // By side and then by price, the size and the order count last published.
    private final Map<String, Map<Long, Size>> published = new HashMap<>();

    private record Size(long qty, int orders) {}

    Subscription(String requestId, Book book, int levels, Set<String> types, MarketBackend session) {
        this.requestId = requestId;
        this.book = book;
        this.levels = levels;
        this.types = types;
        this.session = session;
    }

    void onDepthChanged() {
        session.markChanged(this);
    }

    void onTrade(long number, long price, int qty) {
        if (types.contains(TRADE)) {
            Fields entry = entry(NEW, TRADE, number).add(Tag.MD_ENTRY_PX, Decimals.format(price));
            publish(List.of(entry.add(Tag.MD_ENTRY_SIZE, qty)));
        }
    }

    void onBust(long number) {
        if (types.contains(TRADE)) {
            publish(List.of(entry(DELETE, TRADE, number)));
        }
    }

    /** Sends a full snapshot, and returns how many levels it read. */
    int sendSnapshot() {
        Fields entries = new Fields();
        int count = 0;
        for (String side : List.of(BID, OFFER)) {
            Map<Long, Size> now = read(side);
            published.put(side, now);
            count += now.size();
            now.forEach((price, size) -> describe(entries.add(Tag.MD_ENTRY_TYPE, side), price, size));
        }
        Fields head = new Fields().add(Tag.MD_REQ_ID, requestId).add(Tag.SYMBOL, book.symbol());
        session.publish(MsgType.SNAPSHOT, head.add(Tag.NO_MD_ENTRIES, count).addAll(entries));
        return count;
    }

    /** Sends the snapshot the first time, and an incremental refresh afterwards. Returns how many levels it read. */
    int sendChanges() {
        if (published.isEmpty()) {
            return sendSnapshot();
        }
        List<Fields> entries = new ArrayList<>();
        int count = 0;
        for (String side : List.of(BID, OFFER)) {
            Map<Long, Size> now = read(side);
            Map<Long, Size> before = requireNonNull(published.put(side, now));
            count += now.size();
            before.keySet().stream()
                    .filter(price -> !now.containsKey(price))
                    .forEachOrdered(
                            price -> entries.add(entry(DELETE, side, 0).add(Tag.MD_ENTRY_PX, Decimals.format(price))));
            now.forEach((price, size) -> {
                if (!size.equals(before.get(price))) {
                    entries.add(describe(entry(before.containsKey(price) ? CHANGE : NEW, side, 0), price, size));
                }
            });
        }
        publish(entries);
        return count;
    }

    private Map<Long, Size> read(String side) {
        Depth depth = side.equals(BID) ? book.bids() : book.asks();
        Map<Long, Size> sizes = new LinkedHashMap<>();
        for (int i = 0; types.contains(side) && i < Math.min(levels, depth.levelCount()); i++) {
            Level level = depth.level(i);
            sizes.put(level.price(), new Size(level.qty(), level.orderCount()));
        }
        return sizes;
    }

    private Fields entry(String action, String type, long tradeNumber) {
        return new Fields()
                .add(Tag.MD_UPDATE_ACTION, action)
                .add(Tag.MD_ENTRY_TYPE, type)
                .add(Tag.MD_ENTRY_ID, tradeNumber == 0 ? null : Long.toString(tradeNumber))
                .add(Tag.SYMBOL, book.symbol());
    }

    private void publish(List<Fields> entries) {
        if (!entries.isEmpty() && !published.isEmpty()) {
            Fields message = new Fields().add(Tag.MD_REQ_ID, requestId).add(Tag.NO_MD_ENTRIES, entries.size());
            entries.forEach(message::addAll);
            session.publish(MsgType.INCREMENTAL, message);
        }
    }

    private static Fields describe(Fields entry, long price, Size size) {
        return entry.add(Tag.MD_ENTRY_PX, Decimals.format(price))
                .add(Tag.MD_ENTRY_SIZE, size.qty)
                .add(Tag.NUMBER_OF_ORDERS, size.orders);
    }
}
