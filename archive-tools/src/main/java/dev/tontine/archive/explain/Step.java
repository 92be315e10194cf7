package dev.tontine.archive.explain;

import dev.tontine.schema.Rule;
import java.util.List;

/**
 * A command or scheduled change that touched an order.
 *
 * @param opening when it was, who sent what, and the market before it
 * @param lines what it did to the order
 * @param closing the market after it, where that changed
 */
record Step(List<String> opening, List<Line> lines, List<String> closing) {
    /**
     * One sentence about an order, with the rule that it cites.
     *
     * @param trade the number of the order's own trade, or 0
     */
    record Line(OrderProgress progress, String sentence, Rule rule, long trade) {}
}
