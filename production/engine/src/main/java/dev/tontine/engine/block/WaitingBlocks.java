package dev.tontine.engine.block;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Ladder;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Shortfall;
import org.jspecify.annotations.Nullable;

/**
 * BLK-7: finds the resting block order to trigger. A side's blocks are recounted only when their {@link Shortfall} is
 * no longer valid, and then in one pass over the lit levels that they reach.
 */
final class WaitingBlocks {
    private static final long BY_LIMIT = Lane.setOf(Lane.BY_LIMIT_BLOCK, Lane.BY_LIMIT_BLOCK_SHORT);

    private final TriggeringVolume volume;
    private final LitShares litShares = new LitShares();
    private final OrderList candidates = new OrderList();

    WaitingBlocks(TriggeringVolume volume) {
        this.volume = volume;
    }

    /** The earliest block whose minimum is met, if any. The triggering volume is left as counted for that block. */
    @Nullable
    Order earliestMet(Instrument equity) {
        candidates.clear();
        count(equity.bids);
        count(equity.asks);
        candidates.sort(OrderList.BY_TIME);
        for (int i = 0; i < candidates.size(); i++) {
            if (volume.isMet(candidates.get(i))) {
                return candidates.get(i);
            }
        }
        return null;
    }

    /** Collects the blocks whose minimum may be met, and records what the others wait for. */
    private void count(BookSide side) {
        BookSide supply = side.other;
        if (supply.isShortfallValid() || side.occupied(BY_LIMIT) == 0) {
            return;
        }
        Shortfall shortfall = supply.beginShortfall(side.bestPriceIn(BY_LIMIT));
        litShares.start(supply);
        Entry dark = supply.first(Lane.BLOCK);
        long bestPrice = supply.better(supply.bestPrice(), dark == null ? Price.NONE : dark.price);
        for (long lanes = side.occupied(BY_LIMIT); lanes != 0; lanes &= lanes - 1) {
            Ladder markers = side.firstLadderOf(lanes);
            Entry marker = markers.first();
            for (; marker != null && supply.isWithin(bestPrice, marker.price); marker = markers.after(marker)) {
                count(marker.order, shortfall);
            }
            // The blocks behind this marker are priced further away still, so they need no look.
            if (marker != null) {
                shortfall.awaitPrice(marker.price);
            }
        }
    }

    /** Overestimates a block's volume: it includes shares that BLK-2, BLK-3 or the price test would exclude. */
    private void count(Order block, Shortfall shortfall) {
        long needed = TriggeringVolume.minimumOf(block) - (block.mtvLocal() ? 0 : shortfall.awaySharesCounted());
        needed -= blockSharesFor(block, needed);
        needed -= litShares.within(block.limit, needed);
        if (needed > 0) {
            shortfall.awaitShares(block.limit, needed);
        } else {
            candidates.add(block);
            shortfall.awaitChange(block.limit);
        }
    }

    /** The opposite blocks' shares that a block could meet, counted only until there are enough. */
    private static long blockSharesFor(Order block, long enough) {
        BookSide supply = block.side.other;
        long shares = 0;
        Entry other = supply.first(Lane.BLOCK);
        while (other != null && shares < enough && supply.isWithin(other.price, block.limit)) {
            shares += TriggeringVolume.minimumOf(other.order) <= block.qty ? other.qty : 0;
            other = supply.after(other);
        }
        return shares;
    }
}
