package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** An item of a {@link HashIndex}. It carries its own link, so that indexing it allocates nothing. */
abstract class Keyed {
    int hash;

    @Nullable
    Keyed nextInBucket;
}
