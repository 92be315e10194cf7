package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.AuctionHeldEncoder;
import dev.tontine.schema.AwayQuoteDecoder;
import dev.tontine.schema.AwayQuotedEncoder;
import dev.tontine.schema.BandsSetEncoder;
import dev.tontine.schema.BreakerTrippedEncoder;
import dev.tontine.schema.BustedEncoder;
import dev.tontine.schema.CloseCorrectedEncoder;
import dev.tontine.schema.CommitmentReach;
import dev.tontine.schema.EarlierCloseCorrectedEncoder;
import dev.tontine.schema.FellDueEncoder;
import dev.tontine.schema.FirmSetEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.HaltChangedEncoder;
import dev.tontine.schema.ImbalanceEncoder;
import dev.tontine.schema.ImbalanceSide;
import dev.tontine.schema.InstrumentSetEncoder;
import dev.tontine.schema.KillSwitchSetEncoder;
import dev.tontine.schema.LimitState;
import dev.tontine.schema.Listing;
import dev.tontine.schema.NoticeEncoder;
import dev.tontine.schema.NullifyAskedEncoder;
import dev.tontine.schema.PhaseChangedEncoder;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.RestrictionCause;
import dev.tontine.schema.RestrictionEncoder;
import dev.tontine.schema.RiskLimitsSetEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.RulesActivatedEncoder;
import dev.tontine.schema.ScheduleLoadedEncoder;
import dev.tontine.schema.SelfTradeReach;
import dev.tontine.schema.StatusEncoder;
import dev.tontine.schema.SymbolRestrictedEncoder;
import dev.tontine.schema.TapePrintedEncoder;
import dev.tontine.schema.TapeTradeDecoder;
import dev.tontine.schema.TickTable;

/** Encodes the reference's events about the market and the venue. */
final class Events extends OrderEvents {
    private static final int NO_INT = Integer.MIN_VALUE;

    void restriction(Market market, boolean on, RestrictionCause cause, Rule rule) {
        new RestrictionEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .state(flag(on))
                .cause(cause)
                .rule(rule);
    }

    void notice(Market market) {
        new NoticeEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .cause(RestrictionCause.ERRONEOUS)
                .rule(Rule.SHO_11);
    }

    void busted(Venue.Print print, Rule rule) {
        new BustedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(print.market().symbol)
                .buyFirm(print.buyFirm())
                .sellFirm(print.sellFirm())
                .trade(print.number())
                .price(print.price())
                .qty(print.qty())
                .rule(rule);
    }

    void awayQuoted(Market market, AwayQuoteDecoder quote) {
        new AwayQuotedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .venue(quote.venue())
                .bidPrice(quote.bidQty() >= market.lot ? quote.bidPrice() : ABSENT)
                .askPrice(quote.askQty() >= market.lot ? quote.askPrice() : ABSENT)
                .bidQty(quote.bidQty() >= market.lot ? quote.bidQty() : 0)
                .askQty(quote.askQty() >= market.lot ? quote.askQty() : 0)
                .rule(Rule.GEN_2);
    }

    void tapePrinted(TapeTradeDecoder trade) {
        new TapePrintedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(trade.symbol())
                .price(trade.price())
                .qty(trade.qty())
                .rule(Rule.SHO_2);
    }

    void auctionHeld(Market market, long price, long permittedPrice, long qty, Rule rule) {
        new AuctionHeldEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .price(price)
                .permittedPrice(permittedPrice)
                .qty(qty)
                .rule(rule);
    }

    void phaseChanged(Venue venue) {
        new PhaseChangedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .day(venue.day)
                .phase(venue.phase)
                .rule(Rule.DAY_1);
    }

    void haltChanged(Market market, Rule rule) {
        new HaltChangedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .halted(flag(market.halted))
                .rule(rule);
    }

    void closeCorrected(Market market) {
        new CloseCorrectedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .price(market.priorClose)
                .rule(Rule.SHO_11);
    }

    void instrumentSet(Market market) {
        boolean equity = market.isEquity();
        new InstrumentSetEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .priorClose(market.priorClose)
                .strike(ABSENT)
                .expiry(market.expiry)
                .underlying(market.underlying)
                .lot(market.lot == 1 ? NO_INT : market.lot)
                .freezeSeconds(market.freezeSeconds == 0 ? NO_INT : market.freezeSeconds)
                .collarPercent(market.collarPercent == 0 ? NO_INT : market.collarPercent)
                .ccsReach(market.commitmentsReachAll ? CommitmentReach.ALL : CommitmentReach.NULL_VAL)
                .putOrCall(PutOrCall.NULL_VAL)
                .kind(market.kind)
                .listed(equity ? market.listed : Listing.NULL_VAL)
                .tick(equity && market.tick == TickTable.PENNY ? TickTable.NULL_VAL : market.tick)
                .dmm(market.dmm)
                .lmm(market.lmm)
                .stpReach(equity ? market.stpReach : SelfTradeReach.NULL_VAL)
                .guarantee(equity ? Guarantee.NULL_VAL : market.guarantee)
                .hasMmStp(flag(!equity))
                .rule(Rule.GEN_9)
                .buffer()
                .putByte(header.encodedLength() + InstrumentSetEncoder.mmStpEncodingOffset(), (byte)
                        (equity ? 0 : market.coveredTypes));
    }

    void riskLimitsSet(String firm, RiskLimits limits) {
        new RiskLimitsSetEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .firm(firm)
                .maxOrderValue(limits.maxOrderValue)
                .maxExposure(limits.maxExposure)
                .maxOrderQty(limits.maxOrderQty)
                .priceBandBps(limits.priceBandBps)
                .maxOrdersPerSecond(limits.maxOrdersPerSecond)
                .noShortSales(flag(limits.noShortSales))
                .rule(Rule.GEN_9);
    }

    void symbolRestricted(Market market, String firm, Flag state) {
        new SymbolRestrictedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .firm(firm)
                .state(state)
                .rule(Rule.RSK_5);
    }

    void killSwitchSet(String firm, Flag state) {
        new KillSwitchSetEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .firm(firm)
                .state(state)
                .rule(Rule.RSK_9);
    }

    void firmSet(String firm, boolean marketMaker) {
        new FirmSetEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .firm(firm)
                .marketMaker(flag(marketMaker))
                .rule(Rule.GEN_9);
    }

    void earlierCloseCorrected(Market market, long price) {
        new EarlierCloseCorrectedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .price(price)
                .rule(Rule.SHO_12);
    }

    void nullifyAsked(Venue.Print print, String firm) {
        new NullifyAskedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(print.market().symbol)
                .firm(firm)
                .trade(print.number())
                .rule(Rule.DAY_6);
    }

    void bandsSet(Market market, Rule rule) {
        new BandsSetEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .lower(market.lowerBand)
                .upper(market.upperBand)
                .rule(rule);
    }

    void status(Market market, LimitState state, long lower, long upper, Rule rule) {
        new StatusEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .state(state)
                .lower(lower)
                .upper(upper)
                .rule(rule);
    }

    void imbalance(Market market, long buysLessSells) {
        new ImbalanceEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .qty(Math.abs(buysLessSells))
                .side(
                        buysLessSells == 0
                                ? ImbalanceSide.NONE
                                : buysLessSells > 0 ? ImbalanceSide.BUY : ImbalanceSide.SELL)
                .rule(Rule.DAY_8);
    }

    void breakerTripped(int level) {
        new BreakerTrippedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .level(level)
                .rule(Rule.MWCB_1);
    }

    void fellDue() {
        new FellDueEncoder().wrapAndApplyHeader(next(), 0, header).rule(Rule.DAY_7);
    }

    void scheduleLoaded(long nextTimeNs, int entries) {
        new ScheduleLoadedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .nextTimeNs(nextTimeNs)
                .entries(entries)
                .rule(Rule.DAY_1);
    }

    void rulesActivated(int version) {
        new RulesActivatedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .version(version)
                .rule(Rule.GEN_9);
    }
}
