package dev.tontine.engine.book;

/** A member of a ring: a {@link Level}, or one of the entries at it. */
class Link {
    Link previous = this;
    Link next = this;

    final void linkAfter(Link ahead) {
        Link behind = ahead.next;
        previous = ahead;
        next = behind;
        behind.previous = this;
        ahead.next = this;
    }
}
