package dev.tontine.audit.reference;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One firm's risk settings, of which 0 is off, and what its order rate is counted from. */
final class RiskLimits {
    long maxOrderValue;
    long maxExposure;
    int maxOrderQty;
    int priceBandBps;
    int maxOrdersPerSecond;
    boolean noShortSales;
    boolean killed;
    final Set<Market> restricted = new HashSet<>();

    /** The whole second in which each counted command was accepted. */
    final List<Long> acceptedAt = new ArrayList<>();
}
