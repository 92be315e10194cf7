package dev.tontine.engine.command;

import dev.tontine.engine.book.AwayVenue;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.NameTable;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.MarketEvents;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.schema.AwayQuoteDecoder;
import dev.tontine.schema.RejectDetail;
import org.jspecify.annotations.Nullable;

/** Another venue's quote (GEN-2). */
final class AwayQuoteCommand extends Handler {
    private static final Rejection TOO_MANY_VENUES = Rejects.full(RejectDetail.MAX_VENUES);
    private static final int VENUE_AT = AwayQuoteDecoder.venueEncodingOffset();

    private final Command command;
    private final NameTable<AwayVenue> venues;
    private final MarketEvents events;
    private final RestingOrders restingOrders;

    AwayQuoteCommand(Command command, Rules rules) {
        this.command = command;
        venues = rules.venue.awayVenues;
        events = rules.events.market;
        restingOrders = rules.restingOrders;
    }

    @Override
    @Nullable
    Rejection handle() {
        Instrument instrument = command.instrument();
        if (instrument == null) {
            return Rejection.UNKNOWN_SYMBOL;
        }
        int bidQty = command.intAt(AwayQuoteDecoder.bidQtyEncodingOffset());
        int askQty = command.intAt(AwayQuoteDecoder.askQtyEncodingOffset());
        long bid = bidQty == 0 ? Price.NONE : command.word(AwayQuoteDecoder.bidPriceEncodingOffset());
        long ask = askQty == 0 ? Price.NONE : command.word(AwayQuoteDecoder.askPriceEncodingOffset());
        AwayVenue venue = command.awayVenueAt(VENUE_AT);
        if (venue == null && !Text.isWellFormed(command.nameAt(VENUE_AT, Command.NAME_LENGTH))) {
            return Rejection.invalid(RejectDetail.VENUE);
        }
        Rejection rejection = Values.checkQuote(instrument, bid, bidQty, ask, askQty);
        if (rejection != null) {
            return rejection;
        }
        if (venue == null) {
            if (venues.size() == Venue.MAX_AWAY_VENUES) {
                return TOO_MANY_VENUES;
            }
            venue = new AwayVenue(command.nameAt(VENUE_AT, Command.NAME_LENGTH));
            venues.add(venue);
        }
        // LOT-1: a side under a round lot does not exist.
        if (bidQty < instrument.bids.lot()) {
            bid = Price.NONE;
            bidQty = 0;
        }
        if (askQty < instrument.asks.lot()) {
            ask = Price.NONE;
            askQty = 0;
        }
        instrument.away.set(venue, bid, bidQty, ask, askQty);
        events.awayQuoted(instrument, venue, bid, bidQty, ask, askQty);
        restingOrders.repriceAndMatch(instrument);
        return null;
    }
}
