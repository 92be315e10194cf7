package dev.tontine.engine.book;

import dev.tontine.schema.Guarantee;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.TickTable;
import dev.tontine.schema.text.Name;
import org.jspecify.annotations.Nullable;

/** An instrument's settings. Those that apply only to the other kind of instrument keep their defaults. */
public final class Settings {
    /** Every type that {@code CoveredTypes} names. */
    public static final int ALL_COVERED = 0b1001_1111;

    public boolean listedAway;
    public boolean stpReachesAll;
    public @Nullable Firm designatedMaker;

    public int lot = 1;
    public boolean commitmentsReachAll;
    public int freezeSeconds;
    public int collarPercent;

    public TickTable tickTable = TickTable.PENNY;
    public @Nullable Firm leadMaker;
    public Guarantee guarantee = Guarantee.CURRENT;

    /** Bit n is set if market-maker self-trade prevention covers order type n. */
    public int coveredTypes = ALL_COVERED;

    // These describe a series.
    public Name underlying = Name.EMPTY;
    public long strike;
    public int expiry = ListInstrumentDecoder.expiryNullValue();
    public PutOrCall putOrCall = PutOrCall.NULL_VAL;
}
