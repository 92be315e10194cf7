package dev.tontine.engine.auction;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/**
 * What an auction would do at a price.
 *
 * @param price {@link Price#NONE} if nothing trades
 * @param qty the shares that trade
 * @param imbalance the shares left unpaired, which is positive to buy
 * @param leavesBetterLimit whether an order with a better limit is left unfilled
 */
record AuctionPrice(long price, long qty, long imbalance, boolean leavesBetterLimit) {
    private static final AuctionPrice NOTHING = new AuctionPrice(Price.NONE, 0, 0, false);

    /** DAY-3: the clearing price of the given buys and sells, each sorted best first. */
    static AuctionPrice of(Instrument instrument, List<? extends Interest> buys, List<? extends Interest> sells) {
        long reference = referenceOf(instrument);
        Depth demand = new Depth(true, buys);
        Depth supply = new Depth(false, sells);
        LongStream limits = LongStream.concat(demand.limits(), supply.limits());
        return (reference == Price.NONE ? limits : LongStream.concat(LongStream.of(reference), limits))
                .mapToObj(price -> at(price, demand, supply))
                .filter(candidate -> candidate.qty > 0)
                .min(Comparator.<AuctionPrice>comparingLong(candidate -> -candidate.qty)
                        .thenComparing(AuctionPrice::leavesBetterLimit)
                        .thenComparingLong(candidate -> Math.abs(candidate.price - reference))
                        .thenComparingLong(AuctionPrice::price))
                .orElse(NOTHING);
    }

    /** The result of crossing the given buys and sells at a fixed price. */
    static AuctionPrice at(long price, List<? extends Interest> buys, List<? extends Interest> sells) {
        AuctionPrice outcome = at(price, new Depth(true, buys), new Depth(false, sells));
        return outcome.qty > 0 ? outcome : NOTHING;
    }

    static long referenceOf(Instrument instrument) {
        return instrument.roundDown(instrument.referencePrice());
    }

    private static AuctionPrice at(long price, Depth demand, Depth supply) {
        long buying = demand.atOrBetter(price);
        long selling = supply.atOrBetter(price);
        long qty = Math.min(buying, selling);
        boolean leavesBetter = demand.leavesBetterLimit(price, qty) || supply.leavesBetterLimit(price, qty);
        return new AuctionPrice(price, qty, buying - selling, leavesBetter);
    }
}
