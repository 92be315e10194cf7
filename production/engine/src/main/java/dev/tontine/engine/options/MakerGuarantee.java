package dev.tontine.engine.options;

import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Makers;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Settings;
import dev.tontine.engine.execution.Fills;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.Rule;
import org.jspecify.annotations.Nullable;

/** The 40% of an incoming order that a lead or directed market maker at the NBBO is guaranteed. */
public final class MakerGuarantee {
    private static final int PERCENT = 40;

    private final Makers makers;
    private final Fills fills;

    public MakerGuarantee(Makers makers, Fills fills) {
        this.makers = makers;
        this.fills = fills;
    }

    /** OPT-2: the quote that has the guarantee against an order arriving now. */
    public @Nullable Order quoteAgainst(Order incoming) {
        Settings settings = incoming.instrument.settings;
        if (settings.guarantee == Guarantee.OFF) {
            return null;
        }
        Order directed = quoteAtNbbo(incoming, incoming.directed());
        return directed != null ? directed : quoteAtNbbo(incoming, settings.leadMaker);
    }

    /**
     * Fills what goes out of time order, as a taker reaches the price of the guaranteed quote.
     *
     * @return the rule code for the remaining trades at that price, which go in time order
     */
    public Rule allocate(Entry taker, Order quote, Rule byTime) {
        boolean legacy = quote.instrument.settings.guarantee == Guarantee.LEGACY;
        for (Order customer = customerAhead(quote); customer != null; customer = customerAhead(quote)) {
            if (!legacy) {
                return Rule.OPT_4;
            }
            fills.fill(taker, customer, Math.min(taker.qty, customer.qty), quote.price, BookKind.LIT, Rule.OPT_5);
            if (taker.qty == 0) {
                return byTime;
            }
        }
        int share = Math.min(taker.qty * PERCENT / 100, quote.qty);
        if (share > 0 && hasMoreAhead(quote, taker.qty - share)) {
            fills.fill(taker, quote, share, quote.price, BookKind.LIT, Rule.OPT_3);
        }
        return byTime;
    }

    private @Nullable Order quoteAtNbbo(Order incoming, @Nullable Firm firm) {
        Order quote = makers.quote(incoming.instrument, firm, !incoming.isBuy());
        boolean atNbbo =
                quote != null && quote.isResting() && quote.price == incoming.instrument.national(incoming.side.other);
        return atNbbo ? quote : null;
    }

    private static @Nullable Order customerAhead(Order quote) {
        Entry earliest = quote.side.firstAt(Lane.CUSTOMERS, quote.price);
        return earliest != null && earliest.time < quote.time ? earliest.order : null;
    }

    /** Looks no deeper into the level than the taker would reach. */
    private static boolean hasMoreAhead(Order quote, int qty) {
        int ahead = 0;
        Entry entry = quote.firstAtItsPrice();
        while (entry != null && entry != quote && ahead <= qty) {
            ahead += entry.qty;
            entry = entry.behind();
        }
        return ahead > qty;
    }
}
