package dev.tontine.importers.orders;

import dev.tontine.schema.text.Prices;
import dev.tontine.script.ScriptLines;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;

/** Writes the script lines of an import. */
final class ScriptOutput {
    final Set<String> symbolsWithOrders = new HashSet<>();
    long dropped;

    private final Writer writer;
    private long takers;

    ScriptOutput(OutputStream stream) {
        writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 65_536);
    }

    void aboutSymbol(String verb, String symbol) {
        line(verb + " symbol=" + ScriptLines.value(symbol));
    }

    void enter(FeedOrder order) {
        symbolsWithOrders.add(order.book.symbol);
        line(order(Long.toUnsignedString(order.id), order, order.buy, order.openQty));
    }

    /** Writes an IOC order against a resting order's side, limited to that order's price. */
    void take(FeedOrder worst, long qty) {
        takers++;
        line(order("x" + takers, worst, !worst.buy, qty) + " tif=ioc");
    }

    void cancel(FeedOrder order) {
        line("cancel id=" + Long.toUnsignedString(order.id));
    }

    /** Cancels an order that the market has traded through, though the feed never removed it. */
    void drop(FeedOrder order) {
        dropped++;
        cancel(order);
    }

    void reduce(FeedOrder order, long qty) {
        line("cancel id=" + Long.toUnsignedString(order.id) + " qty=" + qty);
    }

    void line(String text) {
        try {
            writer.append(text).append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void flush() {
        try {
            writer.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String order(String id, FeedOrder at, boolean buy, long qty) {
        return "order id=" + id + " symbol=" + ScriptLines.value(at.book.symbol) + " side=" + (buy ? "buy" : "sell")
                + " qty=" + qty + " price=" + Prices.format(at.priceMicros);
    }
}
