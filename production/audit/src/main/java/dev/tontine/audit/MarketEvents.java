package dev.tontine.audit;

import static dev.tontine.audit.Decoders.firmAt;
import static dev.tontine.audit.Decoders.read;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.AuctionHeldDecoder;
import dev.tontine.schema.AwayQuotedDecoder;
import dev.tontine.schema.BandsSetDecoder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.CloseCorrectedDecoder;
import dev.tontine.schema.CommitmentSetDecoder;
import dev.tontine.schema.EarlierCloseCorrectedDecoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.HaltChangedDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RestrictionDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TapePrintedDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.text.Name;

/** Decodes the events about an instrument, and passes them on. */
final class MarketEvents {
    private final Venue venue;
    private final Trades trades;

    MarketEvents(Venue venue, Trades trades) {
        this.venue = venue;
        this.trades = trades;
    }

    void onEvent(Market market, MessageHeaderDecoder header) {
        switch (header.templateId()) {
            case TradeDecoder.TEMPLATE_ID -> trades.onTrade(market, read(new TradeDecoder(), header));
            case AuctionHeldDecoder.TEMPLATE_ID -> trades.onAuctionHeld(market, read(new AuctionHeldDecoder(), header));
            case HaltChangedDecoder.TEMPLATE_ID ->
                market.halted = read(new HaltChangedDecoder(), header).halted() == Flag.YES;
            case BustedDecoder.TEMPLATE_ID ->
                market.period.onBust(read(new BustedDecoder(), header).trade());
            case CloseCorrectedDecoder.TEMPLATE_ID ->
                market.period.onCloseCorrected(
                        read(new CloseCorrectedDecoder(), header).price());
            case EarlierCloseCorrectedDecoder.TEMPLATE_ID ->
                market.period.onEarlierCloseCorrected(
                        read(new EarlierCloseCorrectedDecoder(), header).price());
            case TapePrintedDecoder.TEMPLATE_ID -> {
                TapePrintedDecoder event = read(new TapePrintedDecoder(), header);
                market.period.onSale(event.price(), venue.phase == Phase.CORE ? 1 : 0);
                Stops.onTrade(market, event.price(), event.qty());
            }
            case BandsSetDecoder.TEMPLATE_ID -> {
                BandsSetDecoder event = read(new BandsSetDecoder(), header);
                market.hasBands = event.upper() != ABSENT;
                market.bids.setBand(event.upper());
                market.asks.setBand(event.lower());
            }
            case RestrictionDecoder.TEMPLATE_ID -> {
                RestrictionDecoder event = read(new RestrictionDecoder(), header);
                market.period.onRestriction(event.state() == Flag.YES, event.cause());
            }
            case AwayQuotedDecoder.TEMPLATE_ID -> {
                AwayQuotedDecoder event = read(new AwayQuotedDecoder(), header);
                Name awayVenue = firmAt(event, AwayQuotedDecoder.venueEncodingOffset());
                market.bids.away.quote(awayVenue, event.bidPrice(), event.bidQty());
                market.asks.away.quote(awayVenue, event.askPrice(), event.askQty());
            }
            default -> {
                CommitmentSetDecoder event = read(new CommitmentSetDecoder(), header);
                BookSide side = event.side() == Side.BUY ? market.bids : market.asks;
                side.commitments.compute(event.price(), (price, old) -> event.qty() > 0 ? event.qty() : null);
            }
        }
    }
}
