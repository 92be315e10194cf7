package dev.tontine.audit;

import dev.tontine.schema.Guarantee;
import dev.tontine.schema.Rule;
import java.util.Iterator;
import java.util.Objects;

/** Works out which lit part a taker must meet next, and for how much (GEN-3, OPT-3 to OPT-5). */
final class Allocations {
    private static final int GUARANTEED_PERCENT = 40;

    private record Due(Part part, int qty, Rule rule) {}

    private final Findings findings;

    Allocations(Findings findings) {
        this.findings = findings;
    }

    /** {@code wanted} is what the taker had left to fill before this trade. */
    void check(TakerTurn taking, int wanted, Part resting, int qty) {
        BookSide side = taking.order.otherSide();
        Order holder = taking.holder;
        Part first = side.best();
        Due due = first == null ? new Due(resting, qty, Rule.GEN_3) : due(taking, wanted, first);
        Part customer = side.customerAheadOf(resting);
        if (taking.order.market.option) {
            findings.require(
                    customer == null,
                    Check.CUSTOMER_PRIORITY,
                    Rule.OPT_4,
                    resting.order,
                    () -> "was filled ahead of Customer order " + Objects.requireNonNull(customer).order.key
                            + ", which ranked before it");
        }
        boolean guaranteeAtStake = due.rule != Rule.GEN_3 || resting.order.equals(holder);
        findings.require(
                due.part.equals(resting) && due.qty == qty,
                guaranteeAtStake ? Check.GUARANTEE : Check.PRIORITY,
                guaranteeAtStake && due.rule == Rule.GEN_3 ? Rule.OPT_3 : due.rule,
                resting.order,
                () -> "was given " + qty + " of order " + taking.order.key + " when " + due.qty + " were due to order "
                        + due.part.order.key);
    }

    private static Due due(TakerTurn taking, int wanted, Part first) {
        Due byTime = new Due(first, Math.min(wanted, first.qty), Rule.GEN_3);
        Part quote = taking.holder == null ? null : taking.holder.front;
        if (quote == null || quote.price != first.price) {
            return byTime;
        }
        BookSide side = taking.order.otherSide();
        Part customer = side.customerAheadOf(quote);
        if (customer != null && taking.order.market.guarantee == Guarantee.LEGACY) {
            return new Due(customer, Math.min(wanted, customer.qty), Rule.OPT_5);
        }
        taking.holder = null;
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
