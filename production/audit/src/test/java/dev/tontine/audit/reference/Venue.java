package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.audit.reference.Refusal.refuseIf;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What all instruments share. */
final class Venue {
    record Print(
            long number,
            Market market,
            String buyFirm,
            String sellFirm,
            long price,
            int qty,
            boolean basket,
            boolean core) {}

    record Located(Market market, Order order) {}

    final Events events = new Events();
    final Map<String, Market> markets = new LinkedHashMap<>();
    final Map<String, Boolean> marketMakerByFirm = new HashMap<>();
    final Map<String, RiskLimits> riskLimitsByFirm = new HashMap<>();
    final List<Print> todaysPrints = new ArrayList<>();
    final Timers timers = new Timers(this);
    final Set<String> askedToNullify = new HashSet<>();
    int rulesVersion = 3;
    int breakerLevel;
    boolean breakerHalts;
    Phase phase = Phase.CORE;
    int day = 1;
    long clock;
    long tradeCount;

    /** Who sent the current command. */
    int login;

    long timeNs;

    /** The latest time seen. */
    long nowNs;

    /** A venue in the same state, whose events and trades go nowhere. */
    Venue scratch() {
        Venue copy = new Venue();
        copy.marketMakerByFirm.putAll(marketMakerByFirm);
        copy.phase = phase;
        copy.day = day;
        copy.clock = clock;
        return copy;
    }

    Market market(String symbol) {
        refuseIf(!markets.containsKey(symbol), RejectReason.UNKNOWN_SYMBOL, RejectDetail.NONE, Rule.GEN_1);
        return markets.get(symbol);
    }

    boolean isMarketMaker(String firm) {
        return marketMakerByFirm.getOrDefault(firm, false);
    }

    RiskLimits riskLimits(String firm) {
        return riskLimitsByFirm.computeIfAbsent(firm, name -> new RiskLimits());
    }

    void checkFirm(String firm) {
        invalidIf(!marketMakerByFirm.containsKey(firm), RejectDetail.FIRM);
    }

    void checkUnused(String firm, String id) {
        refuseIf(
                find(firm, id).isPresent(),
                RejectReason.DUPLICATE,
                rulesVersion == 1 ? RejectDetail.NONE : RejectDetail.ID,
                Rule.GEN_8);
    }

    Optional<Located> find(String firm, String id) {
        return live().filter(
                        it -> it.order.type != OrderType.QUOTE && it.order.firm.equals(firm) && it.order.id.equals(id))
                .findFirst();
    }

    Located liveOrder(String firm, String id) {
        return find(firm, id).orElseThrow(() -> new Refusal(RejectReason.UNKNOWN_ORDER, RejectDetail.NONE, Rule.GEN_8));
    }

    Stream<Located> live() {
        return markets.values().stream()
                .flatMap(market -> market.orders.stream().map(order -> new Located(market, order)))
                .filter(it -> it.order.leaves() > 0);
    }
}
