package dev.tontine.desk.console;

import dev.tontine.client.feed.Book;
import dev.tontine.schema.feed.TradePrintedDecoder;
import dev.tontine.schema.text.Prices;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** One instrument's latest trades, and its prices, bands and restriction for each second in which any changed. */
final class PriceHistory {
    private static final int MAX_TRADES = 20;
    private static final int MAX_POINTS = 600;

    final Deque<Trade> trades = new ArrayDeque<>();
    final Deque<Point> points = new ArrayDeque<>();
    long lastPrice = Prices.ABSENT;

    record Trade(long number, long timeMs, String price, int qty, boolean busted) {}

    record Point(long second, long price, long lowerBand, long upperBand, boolean restricted) {}

    void onTrade(Book book, TradePrintedDecoder trade, long nowMs) {
        trades.addFirst(new Trade(
                trade.number(),
                TimeUnit.NANOSECONDS.toMillis(trade.timeNs()),
                Prices.format(trade.price()),
                trade.qty(),
                false));
        if (trades.size() > MAX_TRADES) {
            trades.removeLast();
        }
        lastPrice = trade.price();
        addPoint(book, nowMs);
    }

    void onBust(long number) {
        List<Trade> marked = trades.stream()
                .map(each -> each.number == number ? new Trade(number, each.timeMs, each.price, each.qty, true) : each)
                .toList();
        trades.clear();
        trades.addAll(marked);
        lastPrice = trades.stream()
                .filter(each -> !each.busted)
                .mapToLong(each -> Prices.parse(each.price))
                .findFirst()
                .orElse(Prices.ABSENT);
    }

    void addPoint(Book book, long nowMs) {
        Point point = pointOf(book, nowMs);
        if (!points.isEmpty() && points.getLast().second >= point.second) {
            points.removeLast();
        } else if (points.size() == MAX_POINTS) {
            points.removeFirst();
        }
        points.add(point);
    }

    Point pointOf(Book book, long nowMs) {
        return new Point(
                TimeUnit.MILLISECONDS.toSeconds(nowMs),
                lastPrice,
                book.lowerBand(),
                book.upperBand(),
                book.isShortSaleRestricted());
    }
}
