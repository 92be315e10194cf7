package dev.tontine.flows;

/**
 * What a {@link Flow} generates. Start from {@link #of}.
 *
 * @param profile the rules to exercise
 * @param seed the same seed and the same events give the same commands
 * @param prefix starts every symbol, firm and order id, so that flows can share a venue: up to 8 letters and digits
 * @param changesPhase whether the flow changes the trading phase, which affects every other flow on the venue
 * @param faultyPercent the share of commands whose fields may be wrong on purpose, 0 to 100
 * @param riskControls how often the flow sets risk limits, mass-cancels and throws kill switches
 * @param maxLiveOrders the number of live orders at which the flow cancels before doing anything else
 */
public record FlowSettings(
        Profile profile,
        long seed,
        String prefix,
        boolean changesPhase,
        int faultyPercent,
        RiskControls riskControls,
        int maxLiveOrders) {
    public FlowSettings {
        if (!prefix.matches("[A-Za-z0-9]{0,8}")) {
            throw new IllegalArgumentException("the prefix '" + prefix + "' is not up to 8 letters and digits");
        }
        if (faultyPercent < 0 || faultyPercent > 100) {
            throw new IllegalArgumentException("the faulty share " + faultyPercent + " is not 0 to 100 percent");
        }
        if (maxLiveOrders < 1) {
            throw new IllegalArgumentException("the limit on live orders, " + maxLiveOrders + ", is not positive");
        }
    }

    /** No prefix, phase changes on, no faults on purpose, no risk controls, and 100 live orders. */
    public static FlowSettings of(Profile profile, long seed) {
        return new FlowSettings(profile, seed, "", true, 0, RiskControls.NONE, 100);
    }

    public FlowSettings withPrefix(String newPrefix) {
        return new FlowSettings(profile, seed, newPrefix, changesPhase, faultyPercent, riskControls, maxLiveOrders);
    }

    public FlowSettings withoutPhaseChanges() {
        return new FlowSettings(profile, seed, prefix, false, faultyPercent, riskControls, maxLiveOrders);
    }

    public FlowSettings withFaultyPercent(int percent) {
        return new FlowSettings(profile, seed, prefix, changesPhase, percent, riskControls, maxLiveOrders);
    }

    public FlowSettings withRiskControls() {
        return new FlowSettings(profile, seed, prefix, changesPhase, faultyPercent, RiskControls.LIGHT, maxLiveOrders);
    }

    public FlowSettings withStrictRiskControls() {
        return new FlowSettings(profile, seed, prefix, changesPhase, faultyPercent, RiskControls.STRICT, maxLiveOrders);
    }

    public FlowSettings withMaxLiveOrders(int orders) {
        return new FlowSettings(profile, seed, prefix, changesPhase, faultyPercent, riskControls, orders);
    }
}
