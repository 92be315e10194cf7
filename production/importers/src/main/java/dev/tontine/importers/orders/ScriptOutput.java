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

/** The lines that an import writes. */
public final class ScriptOutput {
    private final Writer writer;
    private long takers;
    private long lost;

    public ScriptOutput(OutputStream stream) {
        writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 65_536);
    }

    void aboutSymbol(String verb, String symbol) {
        line(verb + " symbol=" + ScriptLines.value(symbol));
    }

    void enter(FeedOrder order) {
        line(order(Long.toUnsignedString(order.id), order, order.buy, order.openQty));
    }

    /** An incoming order that takes shares as far as a resting order's price. */
    void take(FeedOrder worst, long qty) {
        takers++;
        line(order("x" + takers, worst, !worst.buy, qty) + " tif=ioc");
    }

    void cancel(FeedOrder order) {
        line("cancel id=" + Long.toUnsignedString(order.id));
    }

    /** Cancels an order that the market has passed, though the feed never took it out. */
    void drop(FeedOrder order) {
        lost++;
        cancel(order);
    }

    public long dropped() {
        return lost;
    }

    void reduce(FeedOrder order, long qty) {
        line("cancel id=" + Long.toUnsignedString(order.id) + " qty=" + qty);
    }

    public void line(String text) {
        try {
            writer.append(text).append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void flush() {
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
