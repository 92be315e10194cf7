package dev.tontine.engine.book;

import org.agrona.collections.LongArrayList;

/** Remembers whose working price the current command has changed, which decides the taker in GEN-5. */
public final class RepricedOrders {
    static final int UNMOVED = -1;

    private final OrderList moved = new OrderList();
    private final LongArrayList pricesAtStart = new LongArrayList();
    private long lastSequenceAtStart;
    private boolean empty = true;

    /** Forgets the last command. An order with a later sequence than the one given is new in this command. */
    void begin(long lastSequence) {
        lastSequenceAtStart = lastSequence;
        if (!empty) {
            forget();
        }
    }

    private void forget() {
        for (int i = 0; i < moved.size(); i++) {
            moved.get(i).moveIndex = UNMOVED;
        }
        moved.clear();
        pricesAtStart.clear();
        empty = true;
    }

    /** To be called before the engine changes an order's working price. */
    public void note(Order order) {
        if (order.moveIndex == UNMOVED) {
            order.moveIndex = moved.size();
            moved.add(order);
            empty = false;
            pricesAtStart.addLong(order.isPlaced() || order.reserve() != null ? order.price : Price.NONE);
        }
    }

    /** Makes room to note so many orders. */
    public void reserve(int orders) {
        moved.reserve(orders);
        pricesAtStart.ensureCapacity(orders);
    }

    public boolean isEmpty() {
        return empty;
    }

    public boolean hasChanged(Order order) {
        return order.sequence > lastSequenceAtStart
                || (order.moveIndex != UNMOVED && pricesAtStart.getLong(order.moveIndex) != order.price);
    }
}
