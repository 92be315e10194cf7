package dev.tontine.gateway.wire;

import org.jspecify.annotations.Nullable;

/** The versions that the gateway speaks. */
public enum FixVersion {
    FIX_4_2("FIX.4.2"),
    FIX_4_4("FIX.4.4");

    public final String beginString;

    FixVersion(String beginString) {
        this.beginString = beginString;
    }

    public static @Nullable FixVersion of(String beginString) {
        if (beginString.equals(FIX_4_4.beginString)) {
            return FIX_4_4;
        }
        return beginString.equals(FIX_4_2.beginString) ? FIX_4_2 : null;
    }
}
