package dev.tontine.cli.imports;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.agrona.collections.Long2LongHashMap;

/** Imports a LOBSTER file, which begins in the middle of a book and shows only its top levels. */
final class LobsterImport {
    private static final long NEVER = -1;

    private final List<LobsterRow> rows;
    private final OrderInference inference;
    private final FeedBook book;
    private final Long2LongHashMap lastRowOf = new Long2LongHashMap(NEVER);

    /** The orders that the file never adds, and that are not yet entered. Each is as big as all its rows together. */
    private final NavigableMap<Long, FeedOrder> unseen = new TreeMap<>();

    private int current;

    private LobsterImport(List<LobsterRow> rows, String symbol, int levels, ScriptOutput out) {
        this.rows = rows;
        this.inference = new OrderInference(out, levels, id -> lastRowOf.get(id) >= current);
        this.book = inference.book(symbol);
    }

    static void run(List<LobsterRow> rows, String symbol, int levels, ScriptOutput out) {
        LobsterImport lobster = new LobsterImport(rows, symbol, levels, out);
        lobster.lookAhead();
        lobster.replay();
    }

    private void lookAhead() {
        for (int i = 0; i < rows.size(); i++) {
            LobsterRow row = rows.get(i);
            if (!row.namesAnOrder()) {
                continue;
            }
            boolean first = lastRowOf.put(row.id(), i) == NEVER;
            FeedOrder order = unseen.get(row.id());
            if (first && row.type() != LobsterRow.ADD) {
                unseen.put(row.id(), orderOf(row));
            } else if (order != null) {
                order.openQty += row.qty();
            }
        }
    }

    private void replay() {
        for (current = 0; current < rows.size(); current++) {
            LobsterRow row = rows.get(current);
            if (row.namesAnOrder()) {
                enterUnseenBefore(row);
            }
            switch (row.type()) {
                case LobsterRow.ADD -> inference.add(orderOf(row));
                case LobsterRow.PARTIAL_CANCEL -> inference.reduce(row.id(), row.qty());
                case LobsterRow.DELETE -> inference.delete(row.id());
                case LobsterRow.EXECUTION -> inference.execute(row.timeNs(), row.id(), row.qty());
                case LobsterRow.HALT -> inference.setHalted(book.symbol, row.price() != LobsterRow.TRADING);
                default -> {
                    // Hidden executions and crosses leave the displayed book as it is.
                }
            }
        }
        inference.endSweep();
    }

    /** Ids rise with time, so an unseen order was there before any add with a larger id. */
    private void enterUnseenBefore(LobsterRow row) {
        Map<Long, FeedOrder> due = row.type() == LobsterRow.ADD
                ? unseen.headMap(row.id(), false)
                : unseen.subMap(row.id(), true, row.id(), true);
        due.values().forEach(inference::add);
        due.clear();
    }

    private FeedOrder orderOf(LobsterRow row) {
        return new FeedOrder(row.id(), book, row.buy(), row.qty(), row.price());
    }
}
