package dev.tontine.engine.command;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.commitment.Commitments;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.shortsale.RestrictionPeriod;
import dev.tontine.schema.AmendInstrumentDecoder;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.Listing;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TickTable;
import dev.tontine.schema.text.Name;
import org.jspecify.annotations.Nullable;

/** Listing an instrument, and changing its rule settings. */
final class ListingCommands {
    private static final Rejection LISTED = new Rejection(RejectReason.DUPLICATE, RejectDetail.SYMBOL, Rule.GEN_9);
    private static final Rejection NOT_CLOSED = Rejection.of(RejectReason.NOT_OPEN, Rule.GEN_9);
    private static final Rejection TOO_MANY = Rejects.full(RejectDetail.MAX_INSTRUMENTS);

    private final Command command;
    private final Rules rules;
    private final Venue venue;
    private final ListInstrumentDecoder listing = new ListInstrumentDecoder();

    ListingCommands(Command command, Rules rules) {
        this.command = command;
        this.rules = rules;
        venue = rules.venue;
    }

    @Nullable
    Rejection list() {
        Name symbol = command.nameAt(0, Command.SYMBOL_LENGTH);
        boolean option = command.as(listing).kind() == InstrumentKind.OPTION;
        EquitySettings equitySettings = EquitySettings.of(listing, option);
        RuleSettings ruleSettings = RuleSettings.read(command, ListInstrumentDecoder.dmmEncodingOffset());
        Name underlying = command.nameAt(ListInstrumentDecoder.underlyingEncodingOffset(), Command.SYMBOL_LENGTH);
        SeriesTerms series = new SeriesTerms(underlying, listing.strike(), listing.expiry(), listing.putOrCall());
        Rejection rejection = checkListing(symbol, option, series);
        if (rejection == null) {
            rejection = ruleSettings.check(venue, option);
        }
        if (rejection == null) {
            rejection = equitySettings.check(option);
        }
        if (rejection != null) {
            return rejection;
        } else if (venue.instruments.find(symbol) != null) {
            return LISTED;
        } else if (venue.instruments.size() >= venue.maxInstruments) {
            return TOO_MANY;
        }
        Instrument instrument = venue.list(symbol, option);
        instrument.priorClose = Price.fromWire(listing.priorClose());
        instrument.settings.listedAway = listing.listed() == Listing.AWAY;
        if (listing.tick() != TickTable.NULL_VAL) {
            instrument.settings.tickTable = listing.tick();
        }
        series.applyTo(instrument.settings, option ? SeriesTerms.ofSymbol(symbol) : SeriesTerms.NONE);
        if (venue.phase == Phase.CORE) {
            RestrictionPeriod.watch(instrument);
        }
        equitySettings.applyTo(instrument.settings);
        venue.book.applyLot(instrument);
        venue.addToChain(instrument);
        apply(ruleSettings, instrument);
        venue.publicView.status(instrument, venue.phase);
        rules.halts.announce(instrument, venue.breaker.halts ? Rule.MWCB_2 : Rule.OPT_10);
        rules.freeze.review(instrument);
        return null;
    }

    @Nullable
    Rejection amend() {
        Instrument instrument = command.instrument();
        if (instrument == null) {
            return Rejection.UNKNOWN_SYMBOL;
        }
        RuleSettings ruleSettings = RuleSettings.read(command, AmendInstrumentDecoder.dmmEncodingOffset());
        EquitySettings equitySettings = EquitySettings.of(command.as(new AmendInstrumentDecoder()));
        boolean refits = !equitySettings.equals(EquitySettings.NONE);
        Rejection rejection = ruleSettings.check(venue, instrument.option);
        if (rejection == null) {
            rejection = equitySettings.check(instrument.option);
        }
        if (rejection != null || (refits && venue.phase != Phase.CLOSED)) {
            return rejection != null ? rejection : NOT_CLOSED;
        }
        equitySettings.applyTo(instrument.settings);
        apply(ruleSettings, instrument);
        Commitments.all(instrument).stream()
                .filter(entry -> entry.firm != instrument.settings.designatedMaker)
                .forEachOrdered(rules.commitments::remove);
        if (refits) {
            rules.lotAndTickChange.refit(instrument);
        }
        return null;
    }

    private @Nullable Rejection checkListing(Name symbol, boolean option, SeriesTerms series) {
        boolean known = (option || listing.kind() == InstrumentKind.EQUITY)
                && listing.listed() != Listing.SBE_UNKNOWN
                && listing.tick() != TickTable.SBE_UNKNOWN
                && (listing.tick() != TickTable.HALF_PENNY || venue.hasRules(2));
        if (!Text.isWellFormed(symbol)) {
            return Rejection.invalid(RejectDetail.SYMBOL);
        } else if (!Values.isPriceOrAbsent(listing.priorClose())) {
            return Rejection.invalid(RejectDetail.PRICE);
        } else if (!known || !series.isValid()) {
            return Rejects.BAD_SETTING;
        }
        boolean forOption =
                (listing.tick() != TickTable.NULL_VAL && !venue.hasRules(2)) || !series.equals(SeriesTerms.NONE);
        return (option ? listing.listed() != Listing.NULL_VAL : forOption) ? Rejects.WRONG_KIND : null;
    }

    private void apply(RuleSettings ruleSettings, Instrument instrument) {
        if (ruleSettings.namesNewFirm(venue)) {
            rules.events.settings.firmSet(venue.declare(ruleSettings.maker()));
        }
        ruleSettings.applyTo(instrument.settings, venue);
        rules.events.settings.instrumentSet(instrument);
    }
}
