package dev.tontine.archive.report;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.TradeDecoder;

/**
 * A firm's trade with itself (STP-8). It is not a breach, but a venue must watch for wash sales.
 *
 * @param position where its entry ends in the log
 * @param price in millionths of a dollar
 */
public record SelfTrade(
        long position,
        long timeNs,
        long number,
        String symbol,
        String firm,
        String buy,
        String sell,
        int qty,
        long price) {
    /** Whether a trade is a self-trade. Crosses and baskets are not, since they always have one firm on both sides. */
    static boolean isSelfTrade(TradeDecoder trade) {
        return trade.book() != BookKind.CROSS
                && trade.book() != BookKind.BASKET
                && trade.buyFirm().equals(trade.sellFirm());
    }

    static SelfTrade of(TradeDecoder trade, long position, long timeNs) {
        return new SelfTrade(
                position,
                timeNs,
                trade.number(),
                trade.symbol(),
                trade.buyFirm(),
                trade.buy(),
                trade.sell(),
                trade.qty(),
                trade.price());
    }
}
