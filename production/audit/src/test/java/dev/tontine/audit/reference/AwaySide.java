package dev.tontine.audit.reference;

/** One side of an away quote. {@code left} is our copy's size, after what was routed to it. */
final class AwaySide {
    final String venue;
    final Direction direction;
    final long price;
    int left;

    AwaySide(String venue, Direction direction, long price, int left) {
        this.venue = venue;
        this.direction = direction;
        this.price = price;
        this.left = left;
    }
}
