package dev.tontine.engine.command;

import dev.tontine.engine.book.Settings;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Rejection;
import dev.tontine.schema.AmendInstrumentDecoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.SelfTradeReach;
import dev.tontine.schema.text.Name;
import org.jspecify.annotations.Nullable;

/**
 * The settings that listing and amending an instrument share. Each is empty or null-valued if the command leaves it out.
 *
 * @param dmm the designated market maker
 * @param lmm the lead market maker
 * @param reach the reach of self-trade modifiers
 * @param guarantee which guarantee applies
 * @param hasCovered whether {@code covered} is given
 * @param covered the types that market-maker self-trade prevention covers
 */
record RuleSettings(Name dmm, Name lmm, SelfTradeReach reach, Guarantee guarantee, Flag hasCovered, int covered) {
    /** Stands for no market maker, so no firm may have it. */
    static final Name NO_ONE = Name.of("-");

    /** Reads the settings, given the offset of the first in a {@code ListInstrument} or {@code AmendInstrument}. */
    static RuleSettings read(Command command, int offset) {
        int shift = offset - AmendInstrumentDecoder.dmmEncodingOffset();
        AmendInstrumentDecoder fields = new AmendInstrumentDecoder()
                .wrap(command.body, shift, AmendInstrumentDecoder.BLOCK_LENGTH, AmendInstrumentDecoder.SCHEMA_VERSION);
        return new RuleSettings(
                command.nameAt(offset, Command.NAME_LENGTH),
                command.nameAt(shift + AmendInstrumentDecoder.lmmEncodingOffset(), Command.NAME_LENGTH),
                fields.stpReach(),
                fields.guarantee(),
                fields.hasMmStp(),
                fields.mmStp().getRaw());
    }

    /** The market maker named. An equity can have only a designated one, and a series only a lead one. */
    Name maker() {
        return dmm.isEmpty() ? lmm : dmm;
    }

    @Nullable
    Rejection check(Venue venue, boolean option) {
        boolean forEquity = !dmm.isEmpty() || reach != SelfTradeReach.NULL_VAL;
        boolean forOption = !lmm.isEmpty() || guarantee != Guarantee.NULL_VAL || hasCovered == Flag.YES;
        boolean known = reach != SelfTradeReach.SBE_UNKNOWN && guarantee != Guarantee.SBE_UNKNOWN;
        if (!known
                || !Values.isFlag(hasCovered)
                || (hasCovered == Flag.YES && (covered & ~Settings.ALL_COVERED) != 0)) {
            return Rejects.BAD_SETTING;
        } else if (option ? forEquity : forOption) {
            return Rejects.WRONG_KIND;
        } else if (!maker().isEmpty() && !Text.isWellFormed(maker())) {
            return Rejects.UNKNOWN_FIRM;
        }
        return namesNewFirm(venue) && venue.firms.size() >= venue.maxFirms ? Rejects.TOO_MANY_FIRMS : null;
    }

    boolean namesNewFirm(Venue venue) {
        return !maker().isEmpty() && !maker().equals(NO_ONE) && venue.firms.find(maker()) == null;
    }

    void applyTo(Settings settings, Venue venue) {
        if (!dmm.isEmpty()) {
            settings.designatedMaker = venue.firms.find(dmm);
        }
        if (!lmm.isEmpty()) {
            settings.leadMaker = venue.firms.find(lmm);
        }
        if (reach != SelfTradeReach.NULL_VAL) {
            settings.stpReachesAll = reach == SelfTradeReach.ALL;
        }
        if (guarantee != Guarantee.NULL_VAL) {
            settings.guarantee = guarantee;
        }
        if (hasCovered == Flag.YES) {
            settings.coveredTypes = covered;
        }
    }
}
