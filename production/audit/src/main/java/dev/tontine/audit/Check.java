package dev.tontine.audit;

/** What the auditor checks. */
public enum Check {
    SHORT_SALE("No short sale is executed, routed or newly displayed at or below the national best bid in a period"),
    RESTRICTION("The price test is on just when the trades, the closes and the operator's corrections say so"),
    SELF_TRADE("No two orders of one firm that both carry a modifier trade outside an auction"),
    MARKET_MAKER_SELF_TRADE(
            "A market maker trades with itself only in an auction, a complex order or an uncovered type"),
    TRADE_THROUGH("Auctions, baskets, ISOs and complex orders aside, no trade is worse than an away quote"),
    CONSERVATION("Every share accepted is open, filled or cancelled, and every trade is numbered in turn"),
    PRICE("Orders work and trade within their limits, at the resting order's price or the midpoint"),
    CROSSED_BOOK("No command leaves a buy and a sell that could trade"),
    PRIORITY("Orders trade by price, then class, then time"),
    GUARANTEE("Each allocation adds up, and the market maker gets just what is guaranteed"),
    CUSTOMER_PRIORITY("No Customer order is passed over"),
    COMPLEX_ORDER("A complex order fills all its legs in ratio, within its net limit, or none"),
    BLOCK_MINIMUM("No block order starts, or is traded with, below its minimum triggering volume"),
    BANDS("Outside auctions, no trade is beyond the price bands"),
    POST_ONLY("No post-only order takes"),
    STOP("A stop order enters just when a trade has elected it, and does nothing before"),
    MINIMUM_QUANTITY("No order trades fewer shares than its minimum");

    private final String description;

    Check(String description) {
        this.description = description;
    }

    /** What is true if the check has no finding, as a sentence without its full stop. */
    public String description() {
        return description;
    }
}
