package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.Guarantee;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.InstrumentSetDecoder;
import dev.tontine.schema.Listing;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** One instrument as its events describe it. */
final class Market {
    final Name symbol;
    final boolean option;
    final BookSide bids = new BookSide(true);
    final BookSide asks = new BookSide(false);
    final Map<OrderKey, Order> orders = new HashMap<>();
    final RestrictionPeriod period;
    /** Displayed short orders that lack the exception of SHO-8, lowest price first. */
    final NavigableSet<Part> unexceptedShorts = new TreeSet<>(asks.lit.comparator());

    final Stops.Waiting stops = new Stops.Waiting();
    int lot = 1;
    boolean halfPenny;
    boolean hasBands;
    boolean halted;
    Name leadMarketMaker = Name.EMPTY;
    Guarantee guarantee = Guarantee.OFF;
    int coveredTypes;
    /** Whether the current command has had an event in this instrument. */
    boolean touched;

    boolean continuousBeforeCommand;
    boolean periodMismatch;
    boolean leftCrossed;
    /** The NBB of SHO-5 at the end of the last command. */
    long testBidBeforeCommand = ABSENT;

    private final Venue venue;

    Market(Venue venue, Name symbol, InstrumentSetDecoder listing) {
        this.venue = venue;
        this.symbol = symbol;
        option = listing.kind() == InstrumentKind.OPTION;
        period = new RestrictionPeriod(!option && listing.listed() != Listing.AWAY, listing.priorClose());
        period.openedForCore = venue.phase == Phase.CORE;
    }

    boolean isContinuous() {
        boolean extendedHours = venue.phase == Phase.EARLY || venue.phase == Phase.LATE;
        return !halted && (venue.phase == Phase.CORE || (extendedHours && !option));
    }

    long nationalBest(BookSide side) {
        return side.better(side.away.best(), countedDisplayedPrice(side));
    }

    /** The NBB that the short-sale price test uses (SHO-5). */
    long testBid() {
        long current = bids.better(bids.away.bestAsSent(), countedDisplayedPrice(bids));
        return current == ABSENT ? testBidBeforeCommand : current;
    }

    MarketView view() {
        return new MarketView(nationalBest(bids), nationalBest(asks), period.isOn(), permittedAbove(testBid()));
    }

    /** The Permitted Price for a bid; absent if there is no bid, or the test is off. */
    long permittedAbove(long bid) {
        if (bid == ABSENT || !period.isOn()) {
            return ABSENT;
        }
        long above = bid + tickAt(bid);
        return above + Math.floorMod(-above, tickAt(above));
    }

    /** An equity's tick size at a price. */
    long tickAt(long price) {
        if (price < DOLLAR) {
            return CENT / 100;
        }
        return halfPenny ? CENT / 2 : CENT;
    }

    boolean isContinuousCore() {
        return !halted && venue.phase == Phase.CORE;
    }

    boolean isCovered(OrderType type) {
        return (coveredTypes >> type.value() & 1) != 0;
    }

    private long countedDisplayedPrice(BookSide side) {
        return isContinuous() ? side.bestDisplayedPrice(lot) : ABSENT;
    }
}
