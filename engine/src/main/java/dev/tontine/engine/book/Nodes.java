package dev.tontine.engine.book;

import static dev.tontine.engine.book.OrderIndex.NODE_WORDS;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** What each node stands for: a level of a page, an {@link Entry}, or a folded order, which is unfolded on demand. */
final class Nodes {

    final PlainOrders plain;
    final OrderPool pool = new OrderPool(this);

    // One for every two words of the arena.
    private @Nullable Object[] objects = new Object[256];
    private @Nullable Order scratch;

    Nodes(NameTable<Firm> firms) {
        plain = new PlainOrders(firms);
    }

    /** Gives an entry a node of its own. */
    void add(Entry entry) {
        entry.node = add(entry, NODE_WORDS);
    }

    /** Gives a page or an entry some words, and says where they start. */
    int add(Object owner, int words) {
        int first = plain.allocate(words);
        for (int node = first; node < first + words; node += NODE_WORDS) {
            put(node, owner);
        }
        return first;
    }

    /** Takes back the node that an order was unfolded from. */
    void release(int node) {
        objects[node >> 1] = null;
        plain.release(node);
    }

    LevelTree.Page page(int level) {
        return (LevelTree.Page) requireNonNull(objects[level >> 1]);
    }

    /** The entry of a node in a ring, or null for the level itself. */
    @Nullable
    Entry entry(int node) {
        Object owner = owner(node);
        return owner == null ? unfold(node) : owner instanceof Entry entry ? entry : null;
    }

    Order order(int node) {
        return (Order) requireNonNull(entry(node));
    }

    long price(int node) {
        return plain.isFolded(node) ? plain.price(node) : requireNonNull(entry(node)).price;
    }

    long time(int node) {
        return plain.isFolded(node) ? plain.time(node) : requireNonNull(entry(node)).time;
    }

    /** The public id of a displayed order, or 0 for a level. */
    long displayId(int node) {
        Object owner = owner(node);
        return owner == null ? plain.displayId(node) : owner instanceof Order order ? order.displayId : 0;
    }

    /** An order to look at, unfolding nothing: if it is folded, a copy that lasts until the next is made. */
    Order view(int node) {
        if (!plain.isFolded(node)) {
            return order(node);
        }
        Firm firm = plain.firm(node);
        if (scratch == null) {
            scratch = new Order(plain.side(node).instrument, firm);
        }
        plain.copyTo(node, firm, scratch);
        return scratch;
    }

    /** Visits the node of each live order. */
    void forEachOrder(IntConsumer action) {
        plain.forEach(action);
        for (int i = 0; i < objects.length; i++) {
            if (objects[i] instanceof Order order && order.node == i << 1 && order.leaves() > 0) {
                action.accept(order.node);
            }
        }
    }

    private @Nullable Object owner(int node) {
        return node >> 1 < objects.length ? objects[node >> 1] : null;
    }

    private Order unfold(int node) {
        Firm firm = plain.firm(node);
        Order order = pool.takeSparingEnded(plain.side(node).instrument, firm);
        plain.copyTo(node, firm, order);
        plain.lend(node);
        order.node = node;
        order.indexed = true;
        put(node, order);
        return order;
    }

    private void put(int node, Object owner) {
        if (node >> 1 >= objects.length) {
            objects = Arrays.copyOf(objects, Integer.highestOneBit(node));
        }
        objects[node >> 1] = owner;
    }
}
