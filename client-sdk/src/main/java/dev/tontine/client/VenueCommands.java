package dev.tontine.client;

import static dev.tontine.client.CommandBuffer.NO_NUMBER;

import dev.tontine.schema.ActivateRulesEncoder;
import dev.tontine.schema.AmendInstrumentEncoder;
import dev.tontine.schema.AwayQuoteEncoder;
import dev.tontine.schema.BustEncoder;
import dev.tontine.schema.ChangePhaseEncoder;
import dev.tontine.schema.CorrectCloseEncoder;
import dev.tontine.schema.DeclareFirmEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.HaltEncoder;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.LiftEncoder;
import dev.tontine.schema.ListInstrumentEncoder;
import dev.tontine.schema.Listing;
import dev.tontine.schema.LoadScheduleEncoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.RestrictSymbolEncoder;
import dev.tontine.schema.RestrictionNoticeEncoder;
import dev.tontine.schema.ResumeEncoder;
import dev.tontine.schema.RouteReportEncoder;
import dev.tontine.schema.SelfTradeReach;
import dev.tontine.schema.SetBandsEncoder;
import dev.tontine.schema.SetLimitsEncoder;
import dev.tontine.schema.SetRiskLimitsEncoder;
import dev.tontine.schema.TapeTradeEncoder;
import dev.tontine.schema.TickTable;
import dev.tontine.schema.TripBreakerEncoder;
import dev.tontine.schema.text.Prices;

/**
 * Builds the commands of an operator, a feed and a router. As in {@link Commands}, each method returns an encoder with
 * the defaults filled in, which must be sent before the next is started.
 */
public final class VenueCommands {
    private final CommandBuffer buffer = new CommandBuffer();
    private final ActivateRulesEncoder activateRules = new ActivateRulesEncoder();
    private final AmendInstrumentEncoder amendInstrument = new AmendInstrumentEncoder();
    private final AwayQuoteEncoder awayQuote = new AwayQuoteEncoder();
    private final BustEncoder bust = new BustEncoder();
    private final ChangePhaseEncoder changePhase = new ChangePhaseEncoder();
    private final CorrectCloseEncoder correctClose = new CorrectCloseEncoder();
    private final DeclareFirmEncoder declareFirm = new DeclareFirmEncoder();
    private final HaltEncoder halt = new HaltEncoder();
    private final LiftEncoder lift = new LiftEncoder();
    private final ListInstrumentEncoder listInstrument = new ListInstrumentEncoder();
    private final LoadScheduleEncoder loadSchedule = new LoadScheduleEncoder();
    private final RestrictSymbolEncoder restrictSymbol = new RestrictSymbolEncoder();
    private final RestrictionNoticeEncoder restrictionNotice = new RestrictionNoticeEncoder();
    private final ResumeEncoder resume = new ResumeEncoder();
    private final RouteReportEncoder routeReport = new RouteReportEncoder();
    private final SetBandsEncoder setBands = new SetBandsEncoder();
    private final SetLimitsEncoder setLimits = new SetLimitsEncoder();
    private final SetRiskLimitsEncoder setRiskLimits = new SetRiskLimitsEncoder();
    private final TapeTradeEncoder tapeTrade = new TapeTradeEncoder();
    private final TripBreakerEncoder tripBreaker = new TripBreakerEncoder();

    /** Creates the builders. Keep this object, and use it from one thread. */
    public VenueCommands() {}

    /** From a feed: replaces another venue's quote. A side of size 0 does not exist. */
    public AwayQuoteEncoder awayQuote(
            CharSequence symbol, CharSequence venue, int bidQty, long bidMicros, int askQty, long askMicros) {
        return buffer.start(awayQuote)
                .symbol(symbol)
                .venue(venue)
                .bidQty(bidQty)
                .bidPrice(CommandBuffer.priceOf(bidQty, bidMicros))
                .askQty(askQty)
                .askPrice(CommandBuffer.priceOf(askQty, askMicros));
    }

    /** From a feed: a trade elsewhere. */
    public TapeTradeEncoder tape(CharSequence symbol, int qty, long priceMicros) {
        return buffer.start(tapeTrade).symbol(symbol).qty(qty).price(priceMicros);
    }

    /** From a feed: the listing market's notice that the short-sale price test is on or off. */
    public RestrictionNoticeEncoder restrictionNotice(CharSequence symbol, boolean on) {
        return buffer.start(restrictionNotice).symbol(symbol).state(on ? Flag.YES : Flag.NO);
    }

    /** From a feed: an equity's Limit Up-Limit Down bands. */
    public SetBandsEncoder bands(CharSequence symbol, long lowerMicros, long upperMicros) {
        return buffer.start(setBands)
                .symbol(symbol)
                .lower(lowerMicros)
                .upper(upperMicros)
                .reference(Prices.ABSENT)
                .tier(NO_NUMBER);
    }

    /** From a feed: bands that the venue works out from a reference price. Set {@code tier} or {@code doubled} for wider ones. */
    public SetBandsEncoder bandsAround(CharSequence symbol, long referenceMicros) {
        return bands(symbol, Prices.ABSENT, Prices.ABSENT).reference(referenceMicros);
    }

    /** From a feed: the market has fallen to level 1, 2 or 3 of the circuit breakers. */
    public TripBreakerEncoder breaker(int level) {
        return buffer.start(tripBreaker).level(level);
    }

    /** From a router: answers an order's oldest open route to a venue. Set {@code price} if it filled at a better one. */
    public RouteReportEncoder routeReport(CharSequence firm, CharSequence id, CharSequence venue, int filled) {
        return buffer.start(routeReport)
                .firm(firm)
                .id(id)
                .venue(venue)
                .filled(filled)
                .price(Prices.ABSENT);
    }

    /** Lists an instrument. Set {@code priorClose} and any rule setting on the result. */
    public ListInstrumentEncoder listInstrument(CharSequence symbol, InstrumentKind kind) {
        return buffer.start(listInstrument)
                .symbol(symbol)
                .kind(kind)
                .priorClose(Prices.ABSENT)
                .strike(Prices.ABSENT)
                .expiry(NO_NUMBER)
                .putOrCall(PutOrCall.NULL_VAL)
                .listed(Listing.NULL_VAL)
                .tick(TickTable.NULL_VAL)
                .stpReach(SelfTradeReach.NULL_VAL)
                .guarantee(Guarantee.NULL_VAL);
    }

    /** Changes an instrument's rule settings. Set those that are to change. */
    public AmendInstrumentEncoder amendInstrument(CharSequence symbol) {
        return buffer.start(amendInstrument)
                .symbol(symbol)
                .stpReach(SelfTradeReach.NULL_VAL)
                .guarantee(Guarantee.NULL_VAL);
    }

    /** Declares a firm. Set {@code marketMaker} to change whether it is one. */
    public DeclareFirmEncoder declareFirm(CharSequence firm) {
        return buffer.start(declareFirm).firm(firm).marketMaker(Flag.NULL_VAL);
    }

    /** Moves the venue to another phase of the trading day. */
    public ChangePhaseEncoder changePhase(Phase phase) {
        return buffer.start(changePhase).phase(phase);
    }

    /** Halts an instrument. */
    public HaltEncoder halt(CharSequence symbol) {
        return buffer.start(halt).symbol(symbol);
    }

    /** Ends a halt. */
    public ResumeEncoder resume(CharSequence symbol) {
        return buffer.start(resume).symbol(symbol);
    }

    /** Strikes out one trade that triggered the short-sale test. */
    public LiftEncoder lift(CharSequence symbol) {
        return buffer.start(lift).symbol(symbol);
    }

    /** Corrects today's prior close. Set {@code day} to correct the prior close that applied yesterday. */
    public CorrectCloseEncoder correctClose(CharSequence symbol, long priceMicros) {
        return buffer.start(correctClose).symbol(symbol).price(priceMicros);
    }

    /** Busts one of today's trades. */
    public BustEncoder bust(long tradeNumber) {
        return buffer.start(bust).trade(tradeNumber);
    }

    /** Replaces the phase changes to come. Call {@code entriesCount}, then {@code next} and both setters for each. */
    public LoadScheduleEncoder loadSchedule() {
        return buffer.start(loadSchedule);
    }

    /** Changes a firm's risk limits. Set those that are to change; 0 turns one off. */
    public SetRiskLimitsEncoder setRiskLimits(CharSequence firm) {
        return buffer.start(setRiskLimits)
                .firm(firm)
                .maxOrderValue(Prices.ABSENT)
                .maxExposure(Prices.ABSENT)
                .maxOrderQty(NO_NUMBER)
                .priceBandBps(NO_NUMBER)
                .maxOrdersPerSecond(NO_NUMBER)
                .noShortSales(Flag.NULL_VAL);
    }

    /** Bars a firm from new orders in an instrument, or lets it back. */
    public RestrictSymbolEncoder restrictSymbol(CharSequence symbol, CharSequence firm, boolean barred) {
        return buffer.start(restrictSymbol).symbol(symbol).firm(firm).state(barred ? Flag.YES : Flag.NO);
    }

    /** Changes the sizes of the venue's tables. Set those that are to change. */
    public SetLimitsEncoder setLimits() {
        return buffer.start(setLimits)
                .maxOrders(NO_NUMBER)
                .maxInstruments(NO_NUMBER)
                .maxFirms(NO_NUMBER);
    }

    /** Puts a version of the rules into effect. */
    public ActivateRulesEncoder activateRules(int version) {
        return buffer.start(activateRules).version(version);
    }
}
