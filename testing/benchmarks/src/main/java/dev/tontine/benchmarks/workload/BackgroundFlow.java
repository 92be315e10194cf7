package dev.tontine.benchmarks.workload;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.List;
import java.util.SplittableRandom;

/** A venue's background: hidden orders and two away markets, all out of reach of prices from $2.50 to $8,000. */
final class BackgroundFlow {
    static final int COMMANDS_PER_AWAY_QUOTE = 10;

    private static final String HIDDEN_FIRM = "HIDDEN";
    private static final int QTY = 100;
    private static final int HIDDEN_BID_CENTS = 100;
    private static final int AWAY_BID_CENTS = 200;
    private static final int AWAY_ASK_CENTS = 800_000;
    private static final int HIDDEN_ASK_CENTS = 900_000;
    private static final int AWAY_RANGE_CENTS = 50;
    private static final List<String> AWAY_VENUES = List.of("V0", "V1");

    private final WorkloadBuilder builder;
    private final SplittableRandom random;

    BackgroundFlow(WorkloadBuilder builder, SplittableRandom random) {
        this.builder = builder;
        this.random = random;
    }

    void declareFirm() {
        builder.firm(HIDDEN_FIRM, false);
    }

    /** A non-displayed and a midpoint order on each side. */
    void hideOrders(String symbol) {
        for (OrderType type : List.of(OrderType.PL, OrderType.MPL)) {
            builder.order(symbol, HIDDEN_FIRM, Side.BUY, QTY, HIDDEN_BID_CENTS, type, TimeInForce.DAY);
            builder.order(symbol, HIDDEN_FIRM, Side.SELL, QTY, HIDDEN_ASK_CENTS, type, TimeInForce.DAY);
        }
    }

    void quoteAway(String symbol) {
        builder.away(
                symbol,
                AWAY_VENUES.get(random.nextInt(AWAY_VENUES.size())),
                QTY,
                AWAY_BID_CENTS + random.nextInt(AWAY_RANGE_CENTS),
                AWAY_ASK_CENTS + random.nextInt(AWAY_RANGE_CENTS));
    }
}
