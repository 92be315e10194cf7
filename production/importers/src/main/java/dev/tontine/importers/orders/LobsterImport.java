package dev.tontine.importers.orders;

import dev.tontine.input.Spool;
import dev.tontine.input.TextFile;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.concurrent.UnsafeBuffer;

/** Imports a LOBSTER file, which begins in the middle of a book and shows only its top levels. */
final class LobsterImport {
    private static final long NONE = -1;

    private final OrderInference inference;
    private final String symbol;

    /** For each order that the file has not ended, its shares and the last row that names it. */
    private final Long2LongHashMap openQtyOf = new Long2LongHashMap(NONE);

    private final Long2LongHashMap lastRowOf = new Long2LongHashMap(NONE);

    /** The orders that the file never adds, and that are not yet entered. Each is as big as all its rows together. */
    private final NavigableMap<Long, LobsterRow> unseen = new TreeMap<>();

    private long current;

    private LobsterImport(String symbol, int levels, ScriptOutput out) {
        this.inference = new OrderInference(out, levels, this::isNamedAgain);
        this.symbol = symbol;
    }

    /** Writes the script, once the whole file has been read. */
    static void run(TextFile file, String symbol, int levels, ScriptOutput out) {
        LobsterImport lobster = new LobsterImport(symbol, levels, out);
        UnsafeBuffer encoded = new UnsafeBuffer(new byte[LobsterRow.ENCODED_LENGTH]);
        try (Spool rows = new Spool()) {
            LobsterReader.read(file, row -> {
                lobster.lookAhead(row);
                row.encode(encoded);
                rows.add(row.type(), 0, encoded.byteArray(), encoded.capacity());
            });
            lobster.current = 0;
            FeedBook book = lobster.inference.book(lobster.symbol);
            rows.forEach((type, line, bytes, offset, length) ->
                    lobster.replay(LobsterRow.decode(type, bytes, offset), book));
        }
        lobster.inference.endSweep();
    }

    private boolean isNamedAgain(long id) {
        return !lastRowOf.containsKey(id) || lastRowOf.get(id) >= current;
    }

    private void lookAhead(LobsterRow row) {
        if (row.namesAnOrder()) {
            long openQty = openQtyOf.get(row.id());
            lastRowOf.put(row.id(), current);
            if (row.type() == LobsterRow.ADD) {
                openQtyOf.put(row.id(), row.qty());
            } else if (openQty == NONE) {
                unseen.merge(row.id(), row, LobsterRow::plus);
            } else if (row.type() == LobsterRow.DELETE || row.qty() >= openQty) {
                openQtyOf.remove(row.id());
                lastRowOf.remove(row.id());
            } else {
                openQtyOf.put(row.id(), openQty - row.qty());
            }
            HeapLimit.requireFor(lastRowOf.size());
        }
        current++;
    }

    private void replay(LobsterRow row, FeedBook book) {
        if (row.namesAnOrder()) {
            enterUnseenBefore(row, book);
        }
        switch (row.type()) {
            case LobsterRow.ADD -> inference.add(row.orderIn(book));
            case LobsterRow.PARTIAL_CANCEL -> inference.reduce(row.id(), row.qty());
            case LobsterRow.DELETE -> inference.delete(row.id());
            case LobsterRow.EXECUTION -> inference.execute(row.timeNs(), row.id(), row.qty());
            case LobsterRow.HALT -> inference.setHalted(symbol, row.price() != LobsterRow.TRADING);
            default -> {
                // Hidden executions and crosses leave the displayed book as it is.
            }
        }
        current++;
    }

    /** Ids rise with time, so an unseen order was there before any add with a larger id. */
    private void enterUnseenBefore(LobsterRow row, FeedBook book) {
        Map<Long, LobsterRow> due = row.type() == LobsterRow.ADD
                ? unseen.headMap(row.id(), false)
                : unseen.subMap(row.id(), true, row.id(), true);
        due.values().forEach(first -> inference.add(first.orderIn(book)));
        due.clear();
    }
}
