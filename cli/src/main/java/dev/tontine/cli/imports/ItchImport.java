package dev.tontine.cli.imports;

import dev.tontine.script.input.Words;
import java.io.InputStream;
import java.util.LinkedHashSet;
import java.util.Set;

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

    private final OrderInference inference;
    private final Set<String> wanted;
    private final Set<String> seen = new LinkedHashSet<>();

    private ItchImport(ScriptOutput out, Set<String> wanted) {
        this.inference = new OrderInference(out, OrderInference.ALL_LEVELS, id -> true);
        this.wanted = wanted;
    }

    /** Writes the script for some symbols, or for all if none is named. */
    static void run(String name, InputStream file, Set<String> symbols, ScriptOutput out) {
        ItchImport itch = new ItchImport(out, symbols);
        ItchReader.forEach(name, file, itch::take);
        itch.inference.endSweep();
        for (String symbol : symbols) {
            if (!itch.seen.contains(symbol)) {
                throw Words.unknown("symbol", symbol, itch.seen).in(name);
            }
        }
    }

    private void take(ItchReader message) {
        switch (message.type()) {
            case 'A', 'F' -> add(message);
            case 'U' -> replace(message);
            case 'D' -> inference.delete(message.reference(ORDER));
            case 'X' -> inference.reduce(message.reference(ORDER), message.positive(SHARES, "size"));
            case 'E', 'C' -> execute(message);
            case 'H' -> {
                if (isWanted(message.symbol(STOCK))) {
                    inference.setHalted(message.symbol(STOCK), message.letter(TRADING_STATE) != 'T');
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
            inference.add(new FeedOrder(
                    message.reference(ORDER),
                    inference.book(symbol),
                    message.isBuy(ADD_SIDE),
                    message.positive(ADD_SHARES, "size"),
                    message.positive(ADD_PRICE, "price")));
        }
    }

    private void replace(ItchReader message) {
        FeedOrder old = inference.find(message.reference(ORDER));
        if (old != null) {
            inference.delete(old.id);
            inference.add(new FeedOrder(
                    message.reference(REPLACE_ORDER),
                    old.book,
                    old.buy,
                    message.positive(REPLACE_SHARES, "size"),
                    message.positive(REPLACE_PRICE, "price")));
        }
    }

    /** An execution that does not print is a part of a cross, which no incoming order caused. */
    private void execute(ItchReader message) {
        long qty = message.positive(SHARES, "size");
        if (message.type() == 'C' && message.letter(PRINTABLE) == 'N') {
            inference.reduce(message.reference(ORDER), qty);
        } else {
            inference.execute(message.timeNs(), message.reference(ORDER), qty);
        }
    }
}
