package dev.tontine.engine.book;

/** The entries at one price, in time order. It is part of their ring, so that no end is a special case. */
final class Level extends Link {
    final LevelTree.Page page;
    final int slot;
    long price;

    Level(LevelTree.Page page, int slot) {
        this.page = page;
        this.slot = slot;
    }

    /** The earliest entry, in a level that has one. */
    Entry first() {
        return (Entry) next;
    }

    /** The latest entry, in a level that has one. */
    Entry last() {
        return (Entry) previous;
    }
}
