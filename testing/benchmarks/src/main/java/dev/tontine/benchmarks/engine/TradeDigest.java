package dev.tontine.benchmarks.engine;

import dev.tontine.schema.text.Name;
import java.util.Objects;

/** A count and an order-sensitive hash of trades, to show that two engines made the same ones. */
final class TradeDigest {
    private long count;
    private long hash;

    void add(Name buyId, Name sellId, long qty, long priceMicros) {
        count++;
        hash = hash * 1_000_003 + Objects.hash(buyId.toString(), sellId.toString(), qty, priceMicros);
    }

    @Override
    public String toString() {
        return count + " trades, digest " + Long.toHexString(hash);
    }
}
