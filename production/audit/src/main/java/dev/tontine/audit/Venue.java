package dev.tontine.audit;

import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** What is known of the venue as a whole. */
final class Venue {
    final Map<Name, Market> markets = new LinkedHashMap<>();
    final Set<Name> marketMakers = new HashSet<>();
    final Set<Name> firmsWithPriceBand = new HashSet<>();
    Phase phase = Phase.CORE;
    /** Whether the current command ended the core session, so that its auctions are the closing ones. */
    boolean leavingCore;

    private long clock;

    long nextTime() {
        return ++clock;
    }
}
