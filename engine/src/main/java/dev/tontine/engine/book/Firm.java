package dev.tontine.engine.book;

import dev.tontine.schema.text.Name;
import org.jspecify.annotations.Nullable;

/** A member firm. */
public final class Firm {
    public final Name name;
    public final int index;
    public final Name commitmentId;
    public boolean marketMaker;

    /** Null until an operator sets anything, so that other firms pay nothing for risk checks. */
    public @Nullable RiskLimits risk;

    private final Name bidId;
    private final Name askId;

    Firm(Name name, int index) {
        this.name = name;
        this.index = index;
        bidId = Name.of(name + ".bid");
        askId = Name.of(name + ".ask");
        commitmentId = Name.of(name + ".ccs");
    }

    public static Name nameOf(@Nullable Firm firm) {
        return firm == null ? Name.EMPTY : firm.name;
    }

    public Name quoteId(boolean buy) {
        return buy ? bidId : askId;
    }
}
