package dev.tontine.engine.command;

import dev.tontine.engine.book.Settings;
import dev.tontine.engine.event.Rejection;
import dev.tontine.schema.AmendInstrumentDecoder;
import dev.tontine.schema.CommitmentReach;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.TickTable;
import org.jspecify.annotations.Nullable;

/**
 * The settings that rules 2 gave an equity. Each is null-valued if the command leaves it out.
 *
 * @param lot the round lot
 * @param tick penny or half-penny
 * @param reach which orders meet commitments
 * @param freezeSeconds the length of the closing freeze
 * @param collarPercent the auction collar
 */
record EquitySettings(int lot, TickTable tick, CommitmentReach reach, int freezeSeconds, int collarPercent) {
    private static final int ABSENT = Command.ABSENT_QTY;
    private static final int MAX_FREEZE_SECONDS = 86_400;

    static final EquitySettings NONE =
            new EquitySettings(ABSENT, TickTable.NULL_VAL, CommitmentReach.NULL_VAL, ABSENT, ABSENT);

    /** Reads a listing's settings. An option's tick table is not an equity setting, so it is left out. */
    static EquitySettings of(ListInstrumentDecoder listing, boolean option) {
        TickTable tick = option && listing.tick() != TickTable.HALF_PENNY ? TickTable.NULL_VAL : listing.tick();
        return new EquitySettings(
                listing.lot(), tick, listing.ccsReach(), listing.freezeSeconds(), listing.collarPercent());
    }

    static EquitySettings of(AmendInstrumentDecoder amendment) {
        return new EquitySettings(
                amendment.lot(),
                amendment.tick(),
                amendment.ccsReach(),
                amendment.freezeSeconds(),
                amendment.collarPercent());
    }

    @Nullable
    Rejection check(boolean option) {
        boolean inRange = Values.isQty(Values.orElse(lot, 1))
                && isUpTo(freezeSeconds, MAX_FREEZE_SECONDS)
                && isUpTo(collarPercent, 100)
                && tick != TickTable.SBE_UNKNOWN
                && reach != CommitmentReach.SBE_UNKNOWN;
        if (!inRange) {
            return Rejects.BAD_SETTING;
        }
        boolean optionTicks = tick == TickTable.STANDARD || tick == TickTable.ALL_PENNY;
        return (option ? !equals(NONE) : optionTicks) ? Rejects.WRONG_KIND : null;
    }

    void applyTo(Settings settings) {
        settings.lot = Values.orElse(lot, settings.lot);
        settings.tickTable = tick == TickTable.NULL_VAL ? settings.tickTable : tick;
        settings.commitmentsReachAll =
                reach == CommitmentReach.NULL_VAL ? settings.commitmentsReachAll : reach == CommitmentReach.ALL;
        settings.freezeSeconds = Values.orElse(freezeSeconds, settings.freezeSeconds);
        settings.collarPercent = Values.orElse(collarPercent, settings.collarPercent);
    }

    private static boolean isUpTo(int setting, int max) {
        return setting == ABSENT || (setting >= 0 && setting <= max);
    }
}
