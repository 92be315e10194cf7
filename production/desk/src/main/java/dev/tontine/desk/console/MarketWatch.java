package dev.tontine.desk.console;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.Depth;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.schema.feed.BandState;
import dev.tontine.schema.feed.MarketPhase;
import dev.tontine.schema.feed.TradePrintedDecoder;
import dev.tontine.schema.text.Prices;
import dev.tontine.transport.Values;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the public feed on its own thread, and gives the page its instruments, depth and trades. */
final class MarketWatch implements FeedListener, AutoCloseable {
    private static final int MAX_ROWS = 200;
    private static final int LEVELS = 10;
    private static final int MAX_POLLS = 200;
    private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(2);
    // Fewer letters are taken for part of a symbol: "a" is in nearly every status.
    private static final int MIN_STATUS_LETTERS = 3;

    private final Map<Book, PriceHistory> histories = new HashMap<>();
    private final FeedClient feed;
    private boolean closed;

    /**
     * The instruments that match a search.
     *
     * @param counts how many of all instruments have each status
     * @param rows the first matches: an exact symbol, then halted and restricted instruments, then the rest
     */
    record Market(
            boolean live,
            Map<String, Long> counts,
            long matches,
            List<Row> rows,
            @Nullable Detail chosen) {}

    record Row(
            String symbol,
            String status,
            boolean restricted,
            @Nullable String bid,
            @Nullable String ask,
            @Nullable String last) {}

    record PriceLevel(String price, long qty, int orders) {}

    /**
     * One instrument.
     *
     * @param chart as uPlot takes it: seconds, prices, lower bands, upper bands, and 1 while restricted
     */
    record Detail(
            Row row,
            @Nullable String lowerBand,
            @Nullable String upperBand,
            @Nullable String auction,
            List<PriceLevel> bids,
            List<PriceLevel> asks,
            List<PriceHistory.Trade> trades,
            List<List<@Nullable Double>> chart) {}

    MarketWatch(FeedConfig config) {
        feed = FeedClient.open(config, this);
    }

    /** Polls the feed until it is closed. */
    void run() {
        while (doWork()) {
            LockSupport.parkNanos(PAUSE_NS);
        }
    }

    /** The instruments that match a search, with the detail of the given symbol or else of the first match. */
    synchronized Market view(String search, String symbol) {
        List<Book> books = feed.books();
        String wanted = search.toLowerCase(Locale.ROOT);
        // An exact match goes first, or a short symbol could be lost among the longer ones that contain it.
        List<Book> matches = books.stream()
                .filter(book -> wanted.isEmpty() || matches(book, wanted))
                .sorted(Comparator.comparing((Book book) -> !book.symbol().equalsIgnoreCase(wanted))
                        .thenComparing(book -> !book.isHalted()
                                && !book.isShortSaleRestricted()
                                && book.bandState() == BandState.NORMAL))
                .toList();
        Map<String, Long> counts = books.stream()
                .collect(Collectors.groupingBy(MarketWatch::statusOf, TreeMap::new, Collectors.counting()));
        Optional<Book> chosen = books.stream()
                .filter(book -> book.symbol().equals(symbol))
                .findAny()
                .or(() -> matches.stream().findFirst());
        return new Market(
                feed.isLive(),
                counts,
                matches.size(),
                matches.stream().limit(MAX_ROWS).map(this::rowOf).toList(),
                chosen.map(this::detailOf).orElse(null));
    }

    @Override
    public void onLive() {
        feed.books().stream()
                .filter(book -> book.lowerBand() != Prices.ABSENT
                        || book.isShortSaleRestricted()
                        || histories.containsKey(book))
                .forEach(this::onBands);
    }

    @Override
    public void onStatus(Book book) {
        if (book.isShortSaleRestricted() || histories.containsKey(book)) {
            onBands(book);
        }
    }

    @Override
    public void onBands(Book book) {
        historyOf(book).addPoint(book, System.currentTimeMillis());
    }

    @Override
    public void onTrade(Book book, TradePrintedDecoder trade) {
        historyOf(book).onTrade(book, trade, System.currentTimeMillis());
    }

    @Override
    public void onBust(Book book, long tradeNumber) {
        historyOf(book).onBust(tradeNumber);
    }

    @Override
    public synchronized void close() {
        closed = true;
        feed.close();
    }

    private synchronized boolean doWork() {
        int polls = 0;
        while (!closed && polls < MAX_POLLS && feed.poll() > 0) {
            polls++;
        }
        return !closed;
    }

    private PriceHistory historyOf(Book book) {
        return histories.computeIfAbsent(book, absent -> new PriceHistory());
    }

    private Row rowOf(Book book) {
        PriceHistory history = histories.get(book);
        return new Row(
                book.symbol(),
                statusOf(book),
                book.isShortSaleRestricted(),
                text(book.bids().bestPrice()),
                text(book.asks().bestPrice()),
                history == null ? null : text(history.lastPrice));
    }

    private Detail detailOf(Book book) {
        PriceHistory history = historyOf(book);
        PriceHistory.Point now = history.pointOf(book, System.currentTimeMillis());
        List<PriceHistory.Point> points = Stream.concat(
                        history.points.stream().filter(point -> point.second() < now.second()), Stream.of(now))
                .toList();
        List<Function<PriceHistory.Point, @Nullable Double>> series = List.of(
                point -> (double) point.second(),
                point -> dollars(point.price()),
                point -> dollars(point.lowerBand()),
                point -> dollars(point.upperBand()),
                point -> point.restricted() ? 1.0 : 0.0);
        return new Detail(
                rowOf(book),
                text(book.lowerBand()),
                text(book.upperBand()),
                book.indicativePrice() == Prices.ABSENT
                        ? null
                        : book.pairedQty() + " at " + text(book.indicativePrice()),
                levelsOf(book.bids()),
                levelsOf(book.asks()),
                List.copyOf(history.trades),
                series.stream()
                        .map(value -> points.stream().map(value).toList())
                        .toList());
    }

    private static List<PriceLevel> levelsOf(Depth depth) {
        return IntStream.range(0, Math.min(LEVELS, depth.levelCount()))
                .mapToObj(depth::level)
                .map(level -> new PriceLevel(Prices.format(level.price()), level.qty(), level.orderCount()))
                .toList();
    }

    private static boolean matches(Book book, String wanted) {
        String badges = statusOf(book) + (book.isShortSaleRestricted() ? " ssr short-sale test" : "");
        return book.symbol().toLowerCase(Locale.ROOT).contains(wanted)
                || (wanted.length() >= MIN_STATUS_LETTERS && badges.contains(wanted));
    }

    private static String statusOf(Book book) {
        if (book.bandState() == BandState.PAUSED) {
            return "paused";
        } else if (book.isHalted()) {
            return "halted";
        } else if (book.bandState() != BandState.NORMAL) {
            return "limit";
        }
        return book.phase() == MarketPhase.CORE ? "trading" : Values.word(book.phase());
    }

    private static @Nullable String text(long price) {
        return price == Prices.ABSENT ? null : Prices.format(price);
    }

    private static @Nullable Double dollars(long price) {
        return price == Prices.ABSENT ? null : (double) price / Prices.DOLLAR;
    }
}
