package dev.tontine.audit;

import dev.tontine.schema.Rule;
import java.util.Optional;

/**
 * One breach of a rule.
 *
 * @param check the check that found it
 * @param rule the rule that was broken
 * @param symbol the instrument
 * @param firm the order's firm; empty if it concerns no one order
 * @param order the order's id; empty if it concerns no one order
 * @param trade the trade's number; 0 if it concerns no trade
 * @param sentence what happened, in plain words
 * @param position what the caller gave for the command
 * @param timeNs what the caller gave for the command
 */
public record Finding(
        Check check,
        Rule rule,
        String symbol,
        String firm,
        String order,
        long trade,
        String sentence,
        long position,
        long timeNs) {
    /** The SEC release behind the rule, if it is not our own. */
    public Optional<String> release() {
        return RuleCodes.release(rule);
    }
}
