package dev.tontine.engine.book;

/**
 * One leg of a resting complex order (OPT-8). It may have an alert: a price that its series must reach before the order
 * can trade. An alert may fire too soon but never too late, so no result depends on it, and no snapshot holds it.
 */
public final class Leg extends Entry {
    public final BookSide side;
    public final int ratio;

    public Leg(Order owner, BookSide side, int ratio) {
        super(owner);
        this.side = side;
        this.ratio = ratio;
    }

    /** Sets an alert, so that the order is tried again once the other side's best price is within this limit. */
    public void alertAt(long limit) {
        assert level == null;
        price = limit;
        side.addAlert(this);
    }

    public void alertAtAnyPrice() {
        alertAt(side.noLimit());
    }

    void clearAlert() {
        if (level != null) {
            side.removeAlert(this);
            detach();
        }
    }
}
