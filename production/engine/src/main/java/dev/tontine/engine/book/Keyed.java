package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** Something that a {@link HashIndex} can hold. It carries its own link, so that indexing it allocates nothing. */
abstract class Keyed {
    int hash;

    @Nullable
    Keyed nextInBucket;
}
