package dev.tontine.cli.market;

import dev.tontine.cli.Streams;
import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.desk.DeskLogin;
import dev.tontine.input.InputException;
import dev.tontine.input.Words;
import dev.tontine.schema.feed.TradePrintedDecoder;
import dev.tontine.transport.Address;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tontine watch}. */
@Command(
        name = "watch",
        description = "Show an instrument's live depth, trades and status from the market-data feed.",
        footer = {
            "",
            "A terminal gets a screen that is redrawn, and a pipe or a file gets a line for each change.",
            "",
            "Examples:",
            "  tontine watch XYZ --cluster venue",
            "  tontine watch XYZ --cluster venue --once",
            "  tontine watch XYZ --cluster trader-a.login --seconds 60 | grep ^trade"
        })
public final class WatchCommand implements Runnable {
    private static final int MAX_LEVELS = 1000;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "SYMBOL", description = "A listed instrument.")
    private String symbol = "";

    @Option(
            names = "--cluster",
            required = true,
            paramLabel = "DIR",
            description = "A local cluster's directory, or a login file of any cluster.")
    private Path cluster = Path.of("");

    @Option(names = "--levels", paramLabel = "N", description = "Prices to show a side, 1 to 1000. The default is 10.")
    private int levels = 10;

    @Option(names = "--once", description = "Print the present state, as lines, and stop.")
    private boolean once;

    @Option(names = "--plain", description = "Print lines even to a terminal.")
    private boolean plain;

    @Mixin
    private TimeLimit timeLimit = new TimeLimit();

    @Override
    public void run() {
        if (levels < 1 || levels > MAX_LEVELS) {
            throw new InputException("--levels must be from 1 to " + MAX_LEVELS);
        }
        timeLimit.run(this::watch);
    }

    private void watch(BooleanSupplier keepRunning) {
        View view = newView();
        StringBuilder unprinted = new StringBuilder();
        try (FeedClient feed = FeedClient.connect(config(), new Trades(view, unprinted))) {
            Book book = find(feed.books());

            while (true) {
                print(unprinted.append(view.refresh(book, feed.isLive(), System.nanoTime())));
                if (once || !keepRunning.getAsBoolean()) {
                    return;
                }
                feed.idle(feed.poll());
            }
        }
    }

    private View newView() {
        boolean screen = !once && !plain && ScreenView.fitsThisTerminal();
        return screen ? new ScreenView(levels, System.getenv("NO_COLOR") == null) : new LineView(symbol, levels);
    }

    private FeedConfig config() {
        return Files.isRegularFile(cluster)
                ? FeedConfig.load(cluster)
                : FeedConfig.of(Address.formatList(
                        DeskLogin.runningIn(cluster).config(0).members()));
    }

    private Book find(List<Book> books) {
        if (books.isEmpty()) {
            throw new InputException("no instrument is listed yet; list one with 'instrument symbol=" + symbol + "'");
        }
        return books.stream()
                .filter(book -> book.symbol().equals(symbol))
                .findFirst()
                .orElseThrow(() -> Words.unknown(
                        "symbol", symbol, books.stream().map(Book::symbol).toList()));
    }

    private void print(StringBuilder text) {
        if (!text.isEmpty()) {
            Streams.of(spec).print(text.toString());
            text.setLength(0);
        }
    }

    private final class Trades implements FeedListener {
        private final View view;
        private final StringBuilder unprinted;

        Trades(View view, StringBuilder unprinted) {
            this.view = view;
            this.unprinted = unprinted;
        }

        @Override
        public void onTrade(Book book, TradePrintedDecoder trade) {
            if (book.symbol().equals(symbol)) {
                unprinted.append(view.onTrade(
                        new View.Trade(trade.number(), trade.timeNs(), trade.price(), trade.qty(), trade.kind())));
            }
        }

        @Override
        public void onBust(Book book, long tradeNumber) {
            if (book.symbol().equals(symbol)) {
                unprinted.append(view.onBust(tradeNumber));
            }
        }
    }
}
