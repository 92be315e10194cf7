package dev.tontine.engine;

import java.util.List;

/**
 * A copy of one instrument's displayed price levels, as the public feed shows them. Odd lots count. Reserve shares,
 * hidden, pegged, block and stop orders, orders queued for an auction, commitments and away quotes do not.
 *
 * @param bids the buy levels, highest first
 * @param asks the sell levels, lowest first
 */
public record MarketDepth(List<Level> bids, List<Level> asks) {
    /**
     * All that is displayed at one price.
     *
     * @param price in millionths of a dollar
     * @param qty the displayed shares or contracts
     */
    public record Level(long price, long qty) {}
}
