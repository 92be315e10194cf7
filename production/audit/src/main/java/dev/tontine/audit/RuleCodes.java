package dev.tontine.audit;

import dev.tontine.schema.Rule;
import java.util.Optional;

/** How the rulebook names and sources its rules. */
public final class RuleCodes {
    private RuleCodes() {}

    /** A rule's code, such as {@code SHO-6}. */
    public static String code(Rule rule) {
        return rule.name().replace('_', '-');
    }

    /** The number of the SEC release that a rule comes from, such as {@code 34-63971}. Our own rules have none. */
    public static Optional<String> release(Rule rule) {
        return Optional.ofNullable(
                switch (rule) {
                    case OPT_2, OPT_3, OPT_4, OPT_5 -> "34-62598";
                    case OPT_6, OPT_8, DAY_6 -> "34-66386";
                    case ORD_12 -> "34-63971";
                    default ->
                        switch (rule.name().substring(0, 3)) {
                            case "STP" -> "34-60191";
                            case "SHO" -> "34-63971";
                            case "BLK" -> "34-60618";
                            default -> null;
                        };
                });
    }
}
