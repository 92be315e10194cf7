package dev.tontine.client.orders;

/** An order tracker's whole state: orders, positions, recent fills and its place in the reports. */
final class Ledger {
    final OwnFirm firm;
    final Positions positions = new Positions();
    final OrderStore orders = new OrderStore();
    final RecentFills fills = new RecentFills();

    /** The login whose reports are tracked, or empty until the tracker resumes one. */
    String login = "";

    long lastReport;
    long lostReports;

    /** Whether the last report was one leg of a complex order, so that another leg belongs to the same order. */
    boolean inLegs;

    /** Whether reports have been lost since the venue last listed the open orders. */
    boolean recovering;

    /** How many times the client has asked for the open orders. */
    long openOrderQueries;

    Ledger(String firm) {
        this.firm = new OwnFirm(firm);
    }

    TrackedOrder open(Key id, Position position) {
        TrackedOrder order = orders.open(id, position);
        order.confirmedAt = openOrderQueries;
        return order;
    }

    void lose(long lastLost) {
        lostReports += lastLost - lastReport;
        lastReport = lastLost;
        inLegs = false;
        recovering = true;
        orders.forEachOpen(order -> order.stale = true);
    }

    /** The venue has listed every open order, so any other has ended. */
    void endUnlisted() {
        orders.forEachOpen(order -> {
            if (order.confirmedAt != openOrderQueries) {
                orders.end(order, OrderState.LOST);
            }
        });
        recovering = false;
    }
}
