package dev.tontine.audit;

import dev.tontine.schema.Rule;
import dev.tontine.schema.text.Name;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Counts the checks made, and passes on those that fail. */
final class Findings {
    long position;
    long timeNs;
    /** The trade being checked, or 0. */
    long trade;

    private final Consumer<Finding> listener;
    private final long[] made = new long[Check.values().length];

    Findings(Consumer<Finding> listener) {
        this.listener = listener;
    }

    /** Checks something about an order. The sentence goes on from the order's name. */
    void require(boolean holds, Check check, Rule rule, Order order, Supplier<String> sentence) {
        made[check.ordinal()]++;
        if (!holds) {
            report(check, rule, order.market.symbol, order.key, "Order " + order.key + " " + sentence.get());
        }
    }

    void require(boolean holds, Check check, Rule rule, Name symbol, Supplier<String> sentence) {
        made[check.ordinal()]++;
        if (!holds) {
            report(check, rule, symbol, OrderKey.NONE, sentence.get());
        }
    }

    void report(Check check, Rule rule, Name symbol, OrderKey order, String sentence) {
        listener.accept(new Finding(
                check,
                rule,
                symbol.toString(),
                order.firm().toString(),
                order.id().toString(),
                trade,
                sentence + ".",
                position,
                timeNs));
    }

    /** Counts a case that holds. */
    void count(Check check) {
        made[check.ordinal()]++;
    }

    long made(Check check) {
        return made[check.ordinal()];
    }
}
