package dev.tontine.engine.book;

import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;

/** The option series that name one underlying, in the order listed. The underlying itself need not be listed. */
final class OptionChain extends Named {
    private static final Comparator<Settings> BY_TERMS = Comparator.<Settings>comparingLong(terms -> terms.strike)
            .thenComparingInt(terms -> terms.expiry)
            .thenComparing(terms -> terms.putOrCall);

    final List<Instrument> series = new ArrayList<>(1);
    /** The series by strike, expiry and right. If two have the same terms, the first listed wins. */
    final TreeMap<Settings, Instrument> byTerms = new TreeMap<>(BY_TERMS);

    OptionChain(Name underlying) {
        super(underlying);
    }
}
