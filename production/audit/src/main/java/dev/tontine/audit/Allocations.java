package dev.tontine.audit;

import dev.tontine.schema.Guarantee;
import dev.tontine.schema.Rule;
import java.util.Iterator;
import java.util.Objects;

/** Checks that a taker meets the right lit part next, for the right size (GEN-3, OPT-3 to OPT-5). */
final class Allocations {
    private static final int GUARANTEED_PERCENT = 40;

    private record Due(Part part, int qty, Rule rule) {}

    private final Findings findings;

    Allocations(Findings findings) {
        this.findings = findings;
    }

    /** {@code wanted} is what the taker had left to fill before this trade. */
    void check(TakerTurn turn, int wanted, Part resting, int qty) {
        BookSide side = turn.order.otherSide();
        Order guaranteeHolder = turn.guaranteeHolder;
        Part first = side.best();
        Due due = first == null ? new Due(resting, qty, Rule.GEN_3) : due(turn, wanted, first);
        Part customer = side.customerAheadOf(resting);
        if (turn.order.market.option) {
            findings.require(
                    customer == null,
                    Check.CUSTOMER_PRIORITY,
                    Rule.OPT_4,
                    resting.order,
                    () -> "was filled ahead of Customer order " + Objects.requireNonNull(customer).order.key
                            + ", which ranked before it");
        }
        boolean guaranteeApplies = due.rule != Rule.GEN_3 || resting.order.equals(guaranteeHolder);
        findings.require(
                due.part.equals(resting) && due.qty == qty,
                guaranteeApplies ? Check.GUARANTEE : Check.PRIORITY,
                guaranteeApplies && due.rule == Rule.GEN_3 ? Rule.OPT_3 : due.rule,
                resting.order,
                () -> "was given " + qty + " of order " + turn.order.key + " when " + due.qty + " were due to order "
                        + due.part.order.key);
    }

    private static Due due(TakerTurn turn, int wanted, Part first) {
        Due byTime = new Due(first, Math.min(wanted, first.qty), Rule.GEN_3);
        Part quote = turn.guaranteeHolder == null ? null : turn.guaranteeHolder.front;
        if (quote == null || quote.price != first.price) {
            return byTime;
        }
        BookSide side = turn.order.otherSide();
        Part customer = side.customerAheadOf(quote);
        if (customer != null && turn.order.market.guarantee == Guarantee.LEGACY) {
            return new Due(customer, Math.min(wanted, customer.qty), Rule.OPT_5);
        }
        turn.guaranteeHolder = null;
        int guaranteed = Math.min(wanted * GUARANTEED_PERCENT / 100, quote.qty);
        boolean beatsTime = customer == null && guaranteed > 0 && leftAfterThoseAhead(side, quote, wanted) < guaranteed;
        return beatsTime ? new Due(quote, guaranteed, Rule.OPT_3) : byTime;
    }

    private static int leftAfterThoseAhead(BookSide side, Part quote, int wanted) {
        int left = wanted;
        for (Iterator<Part> ahead = side.lit.headSet(quote).iterator(); left > 0 && ahead.hasNext(); ) {
            left -= ahead.next().qty;
        }
        return left;
    }
}
