package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** Recycles {@link Order}s. One that has ended stays readable until a new order is taken, or a new command begins. */
final class OrderPool {
    private final Nodes nodes;
    private @Nullable Order spare;
    private @Nullable Order firstEnded;
    private @Nullable Order lastEnded;
    private int inUse;

    OrderPool(Nodes nodes) {
        this.nodes = nodes;
    }

    /** How many have been taken, and not released. */
    int inUse() {
        return inUse;
    }

    /** An order with no modifiers or other parts, for the caller to fill in. */
    Order take(Instrument instrument, Firm firm) {
        recycle();
        return takeSparingEnded(instrument, firm);
    }

    /** The same, for when the rules may still be holding an order that has ended. */
    Order takeSparingEnded(Instrument instrument, Firm firm) {
        inUse++;
        Order order = spare;
        if (order == null) {
            return make(instrument, firm);
        }
        spare = order.nextSpare;
        order.filled = 0;
        order.show = 0;
        order.mtv = 0;
        order.mtvLocal = false;
        order.excepted = false;
        order.marketValueCents = 0;
        order.directed = null;
        return order;
    }

    void release(Order order) {
        inUse--;
        if (order.node != order.ownNode) {
            nodes.release(order.node);
            order.node = order.ownNode;
        }
        order.nextSpare = lastEnded;
        if (lastEnded == null) {
            firstEnded = order;
        }
        lastEnded = order;
    }

    /** Lets the orders that have ended be taken again. */
    void recycle() {
        if (firstEnded != null) {
            firstEnded.nextSpare = spare;
            spare = lastEnded;
            firstEnded = null;
            lastEnded = null;
        }
    }

    /** The same for one that no rule can be holding. */
    void recycleIfLastEnded(Order order) {
        if (order == lastEnded) {
            lastEnded = order.nextSpare;
            firstEnded = lastEnded == null ? null : firstEnded;
            order.nextSpare = spare;
            spare = order;
        }
    }

    private Order make(Instrument instrument, Firm firm) {
        Order order = new Order(instrument, firm);
        nodes.add(order);
        nodes.plain.makeRoomFor(1);
        order.ownNode = order.node;
        return order;
    }
}
