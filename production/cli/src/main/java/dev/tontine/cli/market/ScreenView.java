package dev.tontine.cli.market;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.Depth;
import dev.tontine.client.feed.Level;
import dev.tontine.input.Words;
import dev.tontine.schema.feed.BandState;
import dev.tontine.schema.feed.TradeKind;
import dev.tontine.schema.text.Prices;
import java.io.Console;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One screen, redrawn in place. With ten levels it fits in 80 by 24. */
final class ScreenView implements View {
    private static final long FRAME_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int TRADES = 6;
    private static final String HOME = "\033[H";
    private static final String CLEAR_LINE = "\033[K\n";
    private static final String CLEAR_BELOW = "\033[J";
    private static final String BOLD = "1";
    private static final String DIM = "2";
    private static final String ALERT = "1;7";
    private static final String GREEN = "32";
    private static final String RED = "31";
    private static final String BID_COLUMNS = "%8s %13s %12s";
    private static final String ASK_COLUMNS = "%-12s %13s %8s";
    private static final String TRADE_COLUMNS = "  %-12s %7s %12s   %s";

    private final DateTimeFormatter clock =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSS").withZone(ZoneId.systemDefault());
    private final Deque<Trade> trades = new ArrayDeque<>();
    private final Set<Long> busted = new HashSet<>();
    private final int levels;
    private final boolean coloured;
    private String shown = "";
    private long shownNs;

    ScreenView(int levels, boolean coloured) {
        this.levels = levels;
        this.coloured = coloured;
    }

    /** Whether standard input and output are a terminal that can move its cursor. */
    static boolean fitsThisTerminal() {
        return !"dumb".equals(System.getenv("TERM"))
                && Stream.ofNullable(System.console()).anyMatch(ScreenView::isTerminal);
    }

    // From Java 22 a console may exist without a terminal, and Console.isTerminal tells which.
    private static boolean isTerminal(Console console) {
        try {
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }

    @Override
    public String onTrade(Trade trade) {
        trades.addFirst(trade);
        if (trades.size() > TRADES) {
            busted.remove(trades.removeLast().number());
        }
        return "";
    }

    @Override
    public String onBust(long tradeNumber) {
        if (trades.stream().anyMatch(trade -> trade.number() == tradeNumber)) {
            busted.add(tradeNumber);
        }
        return "";
    }

    @Override
    public String refresh(Book book, boolean live, long nowNs) {
        if (!shown.isEmpty() && nowNs - shownNs < FRAME_NS) {
            return "";
        }
        String previous = shown;
        shown = HOME + String.join(CLEAR_LINE, lines(book, live)) + CLEAR_LINE + CLEAR_BELOW;
        shownNs = nowNs;
        return shown.equals(previous) ? "" : shown;
    }

    private List<String> lines(Book book, boolean live) {
        List<String> lines = new ArrayList<>();
        lines.add("  " + style(BOLD, book.symbol()) + "  " + Words.of(book.phase())
                + alert(book.isHalted(), book.bandState() == BandState.PAUSED ? "PAUSED" : "HALTED")
                + alert(book.bandState() == BandState.LIMIT, "LIMIT STATE")
                + alert(book.isShortSaleRestricted(), "SHORT-SALE TEST")
                + alert(!live, "STALE: RECOVERING"));
        lines.add(indication(book));
        lines.add(bands(book) + closingImbalance(book));
        lines.add(style(
                DIM,
                BID_COLUMNS.formatted("orders", "size", "bid") + "   "
                        + ASK_COLUMNS.formatted("ask", "size", "orders")));
        for (int i = 0; i < levels; i++) {
            String[] bid = cells(book.bids(), i);
            String[] ask = cells(book.asks(), i);
            lines.add(style(GREEN, BID_COLUMNS.formatted(bid[2], bid[1], bid[0])) + "   "
                    + style(RED, ASK_COLUMNS.formatted(ask[0], ask[1], ask[2])));
        }
        lines.add("");
        lines.add(style(DIM, TRADE_COLUMNS.formatted("trades", "size", "price", "")));
        trades.forEach(trade -> lines.add(describe(trade)));
        return lines;
    }

    private static String indication(Book book) {
        if (book.indicativePrice() == Prices.ABSENT) {
            return "";
        }
        return "  auction: " + size(book.pairedQty()) + " at " + Prices.format(book.indicativePrice())
                + (book.imbalance() == 0 ? "" : ", " + excess(book.imbalance()));
    }

    private static String bands(Book book) {
        boolean paused = book.bandState() == BandState.PAUSED;
        long lower = paused ? book.lowerCollar() : book.lowerBand();
        long upper = paused ? book.upperCollar() : book.upperBand();
        return lower == Prices.ABSENT
                ? ""
                : (paused ? " collars: " : " bands: ") + Prices.format(lower) + " to " + Prices.format(upper);
    }

    private static String closingImbalance(Book book) {
        long imbalance = book.closingImbalance();
        if (imbalance == Book.NO_IMBALANCE) {
            return "";
        }
        return " at the close: " + (imbalance == 0 ? "no imbalance" : excess(imbalance));
    }

    private static String excess(long imbalance) {
        return size(Math.abs(imbalance)) + (imbalance > 0 ? " more to buy" : " more to sell");
    }

    private String describe(Trade trade) {
        String kind = trade.kind() == TradeKind.REGULAR ? "" : Words.of(trade.kind());
        return TRADE_COLUMNS.formatted(
                clock.format(Instant.EPOCH.plusNanos(trade.timeNs())),
                size(trade.qty()),
                Prices.format(trade.price()),
                busted.contains(trade.number()) ? "busted" : kind);
    }

    private static String[] cells(Depth depth, int index) {
        if (index >= depth.levelCount()) {
            return new String[] {"", "", ""};
        }
        Level level = depth.level(index);
        return new String[] {Prices.format(level.price()), size(level.qty()), size(level.orderCount())};
    }

    private String alert(boolean on, String text) {
        return on ? "  " + style(ALERT, " " + text + " ") : "";
    }

    private String style(String code, String text) {
        return coloured ? "\033[" + code + "m" + text + "\033[0m" : text;
    }

    private static String size(long qty) {
        return String.format(Locale.ROOT, "%,d", qty);
    }
}
