package dev.tontine.audit;

import dev.tontine.schema.Rule;
import java.util.Optional;

/**
 * One breach of a rule.
 *
 * @param check the check that found it
 * @param rule the rule that was broken
 * @param symbol the instrument
 * @param firm the order's firm; empty if the finding is not about one order
 * @param order the order's id; empty if the finding is not about one order
 * @param trade the trade's number; 0 if the finding is not about a trade
 * @param sentence what happened, in plain words
 * @param position the command's position, as given to {@link Auditor#beginCommand}
 * @param timeNs the command's time, as given to {@link Auditor#beginCommand}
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
    /** The SEC release behind the rule, unless the rule is our own. */
    public Optional<String> release() {
        return RuleCodes.release(rule);
    }
}
