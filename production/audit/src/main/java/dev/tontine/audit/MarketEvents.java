package dev.tontine.audit;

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
import org.agrona.DirectBuffer;

/** Decodes the events about an instrument, and passes them on. */
final class MarketEvents {
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final Venue venue;
    private final Trades trades;

    MarketEvents(Venue venue, Trades trades) {
        this.venue = venue;
        this.trades = trades;
    }

    void onEvent(Market market, DirectBuffer in, int at) {
        switch (header.wrap(in, at).templateId()) {
            case TradeDecoder.TEMPLATE_ID ->
                trades.onTrade(market, new TradeDecoder().wrapAndApplyHeader(in, at, header));
            case AuctionHeldDecoder.TEMPLATE_ID ->
                trades.onAuctionHeld(market, new AuctionHeldDecoder().wrapAndApplyHeader(in, at, header));
            case HaltChangedDecoder.TEMPLATE_ID ->
                market.halted = new HaltChangedDecoder()
                                .wrapAndApplyHeader(in, at, header)
                                .halted()
                        == Flag.YES;
            case BustedDecoder.TEMPLATE_ID ->
                market.period.onBust(
                        new BustedDecoder().wrapAndApplyHeader(in, at, header).trade());
            case CloseCorrectedDecoder.TEMPLATE_ID ->
                market.period.onCloseCorrected(new CloseCorrectedDecoder()
                        .wrapAndApplyHeader(in, at, header)
                        .price());
            case EarlierCloseCorrectedDecoder.TEMPLATE_ID ->
                market.period.onEarlierCloseCorrected(new EarlierCloseCorrectedDecoder()
                        .wrapAndApplyHeader(in, at, header)
                        .price());
            case TapePrintedDecoder.TEMPLATE_ID -> {
                TapePrintedDecoder event = new TapePrintedDecoder().wrapAndApplyHeader(in, at, header);
                market.period.onSale(event.price(), venue.phase == Phase.CORE ? 1 : 0);
                Stops.onTrade(market, event.price(), event.qty());
            }
            case BandsSetDecoder.TEMPLATE_ID -> {
                BandsSetDecoder event = new BandsSetDecoder().wrapAndApplyHeader(in, at, header);
                market.hasBands = event.upper() != ABSENT;
                market.bids.setBand(event.upper());
                market.asks.setBand(event.lower());
            }
            case RestrictionDecoder.TEMPLATE_ID -> {
                RestrictionDecoder event = new RestrictionDecoder().wrapAndApplyHeader(in, at, header);
                market.period.onRestriction(event.state() == Flag.YES, event.cause());
            }
            case AwayQuotedDecoder.TEMPLATE_ID -> {
                AwayQuotedDecoder event = new AwayQuotedDecoder().wrapAndApplyHeader(in, at, header);
                Name awayVenue =
                        Name.read(in, event.offset() + AwayQuotedDecoder.venueEncodingOffset(), OrderKey.FIRM_LENGTH);
                market.bids.away.quote(awayVenue, event.bidPrice(), event.bidQty());
                market.asks.away.quote(awayVenue, event.askPrice(), event.askQty());
            }
            default -> {
                CommitmentSetDecoder event = new CommitmentSetDecoder().wrapAndApplyHeader(in, at, header);
                BookSide side = event.side() == Side.BUY ? market.bids : market.asks;
                side.commitments.compute(event.price(), (price, old) -> event.qty() > 0 ? event.qty() : null);
            }
        }
    }
}
