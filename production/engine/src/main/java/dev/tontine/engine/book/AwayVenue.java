package dev.tontine.engine.book;

import dev.tontine.schema.text.Name;

/** Another venue that has sent us a quote. */
public final class AwayVenue extends Named {
    public AwayVenue(Name name) {
        super(name);
    }
}
