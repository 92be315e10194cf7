package dev.tontine.cli.market;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.Depth;
import dev.tontine.input.Words;
import dev.tontine.schema.feed.BandState;
import dev.tontine.schema.text.Prices;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A line for each change, in the style of a script's events, for a pipe or a file. */
final class LineView implements View {
    private final Map<String, String> shown = new HashMap<>();
    private final String symbol;
    private final int levels;

    LineView(String symbol, int levels) {
        this.symbol = symbol;
        this.levels = levels;
        shown.put("feed", "state=live");
        shown.put("bands", bands(Prices.ABSENT, Prices.ABSENT, BandState.NORMAL));
        shown.put("collars", range(Prices.ABSENT, Prices.ABSENT));
        shown.put("imbalance", closingImbalance(Book.NO_IMBALANCE));
        shown.put("indication", indication(Prices.ABSENT, 0, 0));
    }

    @Override
    public String onTrade(Trade trade) {
        return line(
                "trade",
                "number=" + trade.number() + " qty=" + trade.qty() + " price=" + Prices.format(trade.price()) + " kind="
                        + Words.of(trade.kind()));
    }

    @Override
    public String onBust(long tradeNumber) {
        return line("bust", "trade=" + tradeNumber);
    }

    @Override
    public String refresh(Book book, boolean live, long nowNs) {
        String status = "phase=" + Words.of(book.phase()) + " halted=" + yesOrNo(book.isHalted()) + " restricted="
                + yesOrNo(book.isShortSaleRestricted());
        return ifChanged("feed", live ? "state=live" : "state=stale")
                + ifChanged("status", status)
                + ifChanged("depth", "bids=" + levels(book.bids()) + " asks=" + levels(book.asks()))
                + ifChanged("indication", indication(book.indicativePrice(), book.pairedQty(), book.imbalance()))
                + ifChanged("bands", bands(book.lowerBand(), book.upperBand(), book.bandState()))
                + ifChanged("collars", range(book.lowerCollar(), book.upperCollar()))
                + ifChanged("imbalance", closingImbalance(book.closingImbalance()));
    }

    private String ifChanged(String kind, String fields) {
        return fields.equals(shown.put(kind, fields)) ? "" : line(kind, fields);
    }

    private String line(String kind, String fields) {
        return kind + " symbol=" + symbol + " " + fields + "\n";
    }

    private String levels(Depth depth) {
        String list = IntStream.range(0, Math.min(levels, depth.levelCount()))
                .mapToObj(depth::level)
                .map(level -> level.qty() + "@" + Prices.format(level.price()))
                .collect(Collectors.joining(","));
        return list.isEmpty() ? "none" : list;
    }

    private static String indication(long price, long pairedQty, long imbalance) {
        return "price=" + Prices.format(price) + " paired=" + pairedQty + " imbalance=" + imbalance;
    }

    private static String bands(long lower, long upper, BandState state) {
        return range(lower, upper) + " state=" + Words.of(state);
    }

    private static String range(long lower, long upper) {
        return "lower=" + Prices.format(lower) + " upper=" + Prices.format(upper);
    }

    private static String closingImbalance(long imbalance) {
        return "closing=" + (imbalance == Book.NO_IMBALANCE ? "none" : imbalance);
    }

    private static String yesOrNo(boolean value) {
        return value ? "yes" : "no";
    }
}
