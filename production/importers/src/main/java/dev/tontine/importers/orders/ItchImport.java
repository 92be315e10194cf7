package dev.tontine.importers.orders;

import dev.tontine.input.Words;
import java.io.InputStream;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Predicate;

/** Imports an ITCH file as it streams by, keeping only the live orders. */
final class ItchImport {
    // Field offsets, from the specification.
    private static final int ORDER = 11;
    private static final int ADD_SIDE = 19;
    private static final int ADD_SHARES = 20;
    private static final int ADD_STOCK = 24;
    private static final int ADD_PRICE = 32;
    private static final int SHARES = 19;
    private static final int PRINTABLE = 31;
    private static final int REPLACE_ORDER = 19;
    private static final int REPLACE_SHARES = 27;
    private static final int REPLACE_PRICE = 31;
    private static final int STOCK = 11;
    private static final int TRADING_STATE = 19;
    private static final int MARKET = 19;
    private static final int OPERATIONAL_STATE = 20;

    private static final char NASDAQ = 'Q';

    private final OrderInference inference;
    private final SweepBuffer steps;
    private final Set<String> wanted;
    private final Set<String> haltedEverywhere = new HashSet<>();
    private final Set<String> haltedOnNasdaq = new HashSet<>();
    private final Set<String> seen = new LinkedHashSet<>();

    private ItchImport(ScriptOutput out, Set<String> wanted) {
        this.inference = new OrderInference(out, OrderInference.ALL_LEVELS, null);
        this.steps = new SweepBuffer(inference);
        this.wanted = wanted;
    }

    /** Writes the script for some symbols, or for all if none is named. */
    static void run(String name, InputStream file, Set<String> symbols, ScriptOutput out) {
        ItchImport itch = new ItchImport(out, symbols);
        ItchReader.forEach(name, file, itch::onMessage);
        itch.steps.finish();
        for (String symbol : symbols) {
            if (!itch.seen.contains(symbol)) {
                throw Words.unknown("symbol", symbol, itch.seen).in(name);
            }
        }
    }

    private void onMessage(ItchReader message) {
        switch (message.type()) {
            case 'A', 'F' -> add(message);
            case 'U' -> replace(message);
            case 'D' -> onOrder(message, false, inference::delete);
            case 'X' -> reduce(message);
            case 'E', 'C' -> execute(message);
            case 'H' -> halt(message, haltedEverywhere, message.letter(TRADING_STATE) != 'T');
            case 'h' -> {
                if (message.letter(MARKET) == NASDAQ) {
                    halt(message, haltedOnNasdaq, message.letter(OPERATIONAL_STATE) != 'T');
                }
            }
            case 'R' -> seen.add(message.symbol(STOCK));
            default -> {
                // No other message changes the displayed book.
            }
        }
    }

    private boolean isWanted(String symbol) {
        seen.add(symbol);
        return wanted.isEmpty() || wanted.contains(symbol);
    }

    private void add(ItchReader message) {
        String symbol = message.symbol(ADD_STOCK);
        if (isWanted(symbol)) {
            long id = message.reference(ORDER);
            boolean buy = message.isBuy(ADD_SIDE);
            long qty = message.positive(ADD_SHARES, "size");
            long price = message.positive(ADD_PRICE, "price");
            onSymbol(message, symbol, () -> inference.add(new FeedOrder(id, inference.book(symbol), buy, qty, price)));
        }
    }

    private void replace(ItchReader message) {
        long newId = message.reference(REPLACE_ORDER);
        long qty = message.positive(REPLACE_SHARES, "size");
        long price = message.positive(REPLACE_PRICE, "price");
        onOrder(message, false, id -> {
            FeedOrder old = inference.find(id);
            if (old != null) {
                inference.delete(id);
                inference.add(new FeedOrder(newId, old.book, old.buy, qty, price));
            }
        });
    }

    private void reduce(ItchReader message) {
        long qty = message.positive(SHARES, "size");
        onOrder(message, false, id -> inference.reduce(id, qty));
    }

    /** A non-printable execution is part of an auction cross, so no incoming order caused it. */
    private void execute(ItchReader message) {
        long qty = message.positive(SHARES, "size");
        long timeNs = message.timeNs();
        if (message.type() == 'C' && message.letter(PRINTABLE) == 'N') {
            reduce(message);
        } else {
            onOrder(message, true, id -> inference.execute(timeNs, id, qty));
        }
    }

    /** A stock trades again only when both kinds of halt are over. */
    private void halt(ItchReader message, Set<String> kind, boolean on) {
        String symbol = message.symbol(STOCK);
        if (isWanted(symbol)) {
            if (on) {
                kind.add(symbol);
            } else {
                kind.remove(symbol);
            }
            boolean halted = haltedEverywhere.contains(symbol) || haltedOnNasdaq.contains(symbol);
            onSymbol(message, symbol, () -> inference.setHalted(symbol, halted));
        }
    }

    private void onSymbol(ItchReader message, String symbol, Runnable action) {
        steps.take(new SweepBuffer.Step(message.timeNs(), book -> book.symbol.equals(symbol), false, action));
    }

    private void onOrder(ItchReader message, boolean executes, LongConsumer action) {
        long id = message.reference(ORDER);
        Predicate<FeedBook> concerns = book -> {
            FeedOrder order = inference.find(id);
            return order != null && order.book.equals(book);
        };
        steps.take(new SweepBuffer.Step(message.timeNs(), concerns, executes, () -> action.accept(id)));
    }
}
