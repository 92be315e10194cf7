package dev.tontine.archive.report;

import dev.tontine.schema.text.Name;
import java.util.OptionalLong;

/** An audit's counts for one instrument. */
final class Activity {
    final Name symbol;

    /** The commands and scheduled changes that had an event in it. */
    long steps;

    long lastStep = -1;
    long trades;
    long volume;
    long findings;
    boolean everRestricted;

    /** When the current short-sale restriction began. */
    OptionalLong restrictedSinceNs = OptionalLong.empty();

    Activity(Name symbol) {
        this.symbol = symbol;
    }
}
