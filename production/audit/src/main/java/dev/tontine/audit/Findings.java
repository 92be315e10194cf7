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
    private final long[] timesChecked = new long[Check.values().length];

    Findings(Consumer<Finding> listener) {
        this.listener = listener;
    }

    /** Checks a condition about an order. The finding's sentence is the order's name followed by {@code sentence}. */
    void require(boolean passes, Check check, Rule rule, Order order, Supplier<String> sentence) {
        if (passes) {
            count(check);
        } else {
            fail(check, rule, order, sentence.get());
        }
    }

    void fail(Check check, Rule rule, Order order, String sentence) {
        count(check);
        report(check, rule, order.market.symbol, order.key, "Order " + order.key + " " + sentence);
    }

    void require(boolean passes, Check check, Rule rule, Name symbol, Supplier<String> sentence) {
        count(check);
        if (!passes) {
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

    /** Counts a case as judged. */
    void count(Check check) {
        timesChecked[check.ordinal()]++;
    }

    long timesChecked(Check check) {
        return timesChecked[check.ordinal()];
    }
}
