package dev.tontine.engine.auction;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;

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

    /** DAY-3: the clearing price, among the reference price and the limits. */
    static AuctionPrice of(Instrument instrument, Depth demand, Depth supply) {
        long reference = referenceOf(instrument);
        AuctionPrice best = reference == Price.NONE ? NOTHING : at(reference, demand, supply);
        return best.orBetterAmong(demand, demand, supply, reference).orBetterAmong(supply, demand, supply, reference);
    }

    /** The result of crossing at a fixed price. */
    static AuctionPrice at(long price, Depth demand, Depth supply) {
        long buying = demand.atOrBetter(price);
        long selling = supply.atOrBetter(price);
        long qty = Math.min(buying, selling);
        boolean leavesBetter = demand.leavesBetterLimit(price, qty) || supply.leavesBetterLimit(price, qty);
        return qty == 0 ? NOTHING : new AuctionPrice(price, qty, buying - selling, leavesBetter);
    }

    static long referenceOf(Instrument instrument) {
        return instrument.roundDown(instrument.referencePrice());
    }

    private AuctionPrice orBetterAmong(Depth side, Depth demand, Depth supply, long reference) {
        AuctionPrice best = this;
        for (int i = 0; i < side.size(); i++) {
            long limit = side.limit(i);
            // A market order has no limit.
            if (limit != Price.FLOOR && limit != Price.CEILING) {
                AuctionPrice candidate = at(limit, demand, supply);
                best = candidate.beats(best, reference) ? candidate : best;
            }
        }
        return best;
    }

    private boolean beats(AuctionPrice other, long reference) {
        if (qty != other.qty) {
            return qty > other.qty;
        } else if (leavesBetterLimit != other.leavesBetterLimit) {
            return other.leavesBetterLimit;
        }
        int byDistance = Long.compare(Math.abs(price - reference), Math.abs(other.price - reference));
        return byDistance != 0 ? byDistance < 0 : price < other.price;
    }
}
