package dev.tontine.engine.book;

import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;

/** The option series that name one underlying, in the order listed. The underlying itself need not be listed. */
final class Chain extends Named {
    final List<Instrument> series = new ArrayList<>(1);

    Chain(Name underlying) {
        super(underlying);
    }
}
