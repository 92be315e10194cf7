package dev.tontine.engine.event;

import static dev.tontine.engine.event.Fields.claim;
import static dev.tontine.engine.event.Fields.flag;

import dev.tontine.engine.book.AwayVenue;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Venue;
import dev.tontine.schema.AuctionHeldEncoder;
import dev.tontine.schema.AwayQuotedEncoder;
import dev.tontine.schema.BustedEncoder;
import dev.tontine.schema.CloseCorrectedEncoder;
import dev.tontine.schema.EarlierCloseCorrectedEncoder;
import dev.tontine.schema.FellDueEncoder;
import dev.tontine.schema.HaltChangedEncoder;
import dev.tontine.schema.NoticeEncoder;
import dev.tontine.schema.NullifyAskedEncoder;
import dev.tontine.schema.PhaseChangedEncoder;
import dev.tontine.schema.RestrictionCause;
import dev.tontine.schema.RestrictionEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TapePrintedEncoder;
import org.agrona.concurrent.UnsafeBuffer;

/** The events of the trading day and the market around it. */
public final class MarketEvents {
    private final MessageStream stream;
    private final UnsafeBuffer buffer;
    private final RestrictionEncoder restriction = new RestrictionEncoder();
    private final NoticeEncoder notice = new NoticeEncoder();
    private final BustedEncoder busted = new BustedEncoder();

    private final TapePrintedEncoder tape = new TapePrintedEncoder();
    private final AuctionHeldEncoder auction = new AuctionHeldEncoder();
    private final PhaseChangedEncoder phase = new PhaseChangedEncoder();
    private final HaltChangedEncoder halt = new HaltChangedEncoder();
    private final CloseCorrectedEncoder close = new CloseCorrectedEncoder();

    MarketEvents(MessageStream stream) {
        this.stream = stream;
        buffer = stream.buffer();
    }

    public void restriction(Instrument equity, RestrictionCause cause, Rule rule) {
        restriction
                .wrap(buffer, claim(stream, RestrictionEncoder.TEMPLATE_ID, RestrictionEncoder.BLOCK_LENGTH, equity))
                .state(flag(equity.isShortSaleRestricted()))
                .cause(cause)
                .rule(rule);
    }

    public void erroneousNotice(Instrument equity) {
        notice.wrap(buffer, claim(stream, NoticeEncoder.TEMPLATE_ID, NoticeEncoder.BLOCK_LENGTH, equity))
                .cause(RestrictionCause.ERRONEOUS)
                .rule(Rule.SHO_11);
    }

    public void busted(Instrument instrument, Firm buyer, Firm seller, long number, long price, int qty, Rule rule) {
        int at = claim(stream, BustedEncoder.TEMPLATE_ID, BustedEncoder.BLOCK_LENGTH, instrument);
        buyer.name.write(buffer, at + BustedEncoder.buyFirmEncodingOffset(), Fields.NAME_LENGTH);
        seller.name.write(buffer, at + BustedEncoder.sellFirmEncodingOffset(), Fields.NAME_LENGTH);
        busted.wrap(buffer, at).trade(number).price(price).qty(qty).rule(rule);
    }

    public void nullifyAsked(Instrument instrument, Firm firm, long number) {
        int at = Fields.claimNewest(
                stream, NullifyAskedEncoder.TEMPLATE_ID, NullifyAskedEncoder.BLOCK_LENGTH, instrument);
        firm.name.write(buffer, at + NullifyAskedEncoder.firmEncodingOffset(), Fields.NAME_LENGTH);
        new NullifyAskedEncoder().wrap(buffer, at).trade(number).rule(Rule.DAY_6);
        stream.narrow();
    }

    public void awayQuoted(
            Instrument instrument, AwayVenue venue, long bidPrice, int bidQty, long askPrice, int askQty) {
        long at = Fields.claimBytes(stream, AwayQuotedEncoder.TEMPLATE_ID, AwayQuotedEncoder.BLOCK_LENGTH, instrument);
        byte[] bytes = stream.bytes();
        Bytes.putLong(bytes, at + AwayQuotedEncoder.venueEncodingOffset(), venue.word0);
        Bytes.putLong(bytes, at + AwayQuotedEncoder.venueEncodingOffset() + 8, venue.word1);
        Bytes.putLong(bytes, at + AwayQuotedEncoder.bidPriceEncodingOffset(), Price.toWire(bidPrice));
        Bytes.putLong(bytes, at + AwayQuotedEncoder.askPriceEncodingOffset(), Price.toWire(askPrice));
        Bytes.putInt(bytes, at + AwayQuotedEncoder.bidQtyEncodingOffset(), bidQty);
        Bytes.putInt(bytes, at + AwayQuotedEncoder.askQtyEncodingOffset(), askQty);
        Bytes.putByte(bytes, at + AwayQuotedEncoder.ruleEncodingOffset(), Rule.GEN_2.value());
    }

    public void tapePrinted(Instrument instrument, long price, int qty) {
        tape.wrap(buffer, claim(stream, TapePrintedEncoder.TEMPLATE_ID, TapePrintedEncoder.BLOCK_LENGTH, instrument))
                .price(price)
                .qty(qty)
                .rule(Rule.SHO_2);
    }

    public void auctionHeld(Instrument instrument, long price, long permittedPrice, long qty, Rule rule) {
        auction.wrap(buffer, claim(stream, AuctionHeldEncoder.TEMPLATE_ID, AuctionHeldEncoder.BLOCK_LENGTH, instrument))
                .price(Price.toWire(price))
                .permittedPrice(Price.toWire(permittedPrice))
                .qty(qty)
                .rule(rule);
    }

    public void phaseChanged(Venue venue) {
        phase.wrap(buffer, stream.claim(PhaseChangedEncoder.TEMPLATE_ID, PhaseChangedEncoder.BLOCK_LENGTH))
                .day(venue.day)
                .phase(venue.phase)
                .rule(Rule.DAY_1);
    }

    public void haltChanged(Instrument instrument, Rule rule) {
        halt.wrap(buffer, claim(stream, HaltChangedEncoder.TEMPLATE_ID, HaltChangedEncoder.BLOCK_LENGTH, instrument))
                .halted(flag(instrument.halted))
                .rule(rule);
    }

    public void closeCorrected(Instrument instrument) {
        int at = claim(stream, CloseCorrectedEncoder.TEMPLATE_ID, CloseCorrectedEncoder.BLOCK_LENGTH, instrument);
        close.wrap(buffer, at).price(instrument.priorClose).rule(Rule.SHO_11);
    }

    public void earlierCloseCorrected(Instrument equity, long price) {
        int at = Fields.claimNewest(
                stream, EarlierCloseCorrectedEncoder.TEMPLATE_ID, EarlierCloseCorrectedEncoder.BLOCK_LENGTH, equity);
        new EarlierCloseCorrectedEncoder().wrap(buffer, at).price(price).rule(Rule.SHO_12);
        stream.narrow();
    }

    public void fellDue() {
        new FellDueEncoder()
                .wrap(buffer, stream.claimNewest(FellDueEncoder.TEMPLATE_ID, FellDueEncoder.BLOCK_LENGTH))
                .rule(Rule.DAY_7);
        stream.narrow();
    }
}
