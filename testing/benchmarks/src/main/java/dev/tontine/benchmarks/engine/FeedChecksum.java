package dev.tontine.benchmarks.engine;

import dev.tontine.engine.MarketListener;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;

/** A feed listener that uses every argument of every call, so that the compiler can leave none of them out. */
final class FeedChecksum implements MarketListener {
    private static final long MULTIPLIER = 31;

    private long sum;

    long sum() {
        return sum;
    }

    @Override
    public void onStatus(Name symbol, Phase phase, boolean halted, boolean restricted) {
        add(symbol, phase.value() + (halted ? 8L : 0L) + (restricted ? 16L : 0L));
    }

    @Override
    public void onDisplayed(Name symbol, long displayId, boolean buy, long price, int qty, long aheadOfId) {
        add(symbol, displayId + (buy ? price : -price) + qty + aheadOfId);
    }

    @Override
    public void onReduced(Name symbol, long displayId, int qtyLeft) {
        add(symbol, displayId + qtyLeft);
    }

    @Override
    public void onTrade(Name symbol, long number, long price, int qty, BookKind book) {
        add(symbol, number + price + qty + book.value());
    }

    @Override
    public void onBust(Name symbol, long number) {
        add(symbol, number);
    }

    @Override
    public void onAuctionInterest(Name symbol) {
        add(symbol, 0);
    }

    @Override
    public void onIndication(Name symbol, long price, long pairedQty, long imbalance) {
        add(symbol, price + pairedQty + imbalance);
    }

    private void add(Name symbol, long fields) {
        sum = sum * MULTIPLIER + symbol.word0() + symbol.word1() + symbol.word2() + fields;
    }
}
