package dev.tontine.engine.book;

import dev.tontine.schema.OrderType;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Opens and closes orders, and keeps the live ones indexed: by id, by firm and by market maker. */
public final class Orders {
    final HashIndex byId = new HashIndex();

    final StopIndex waitingStops = new StopIndex();
    public final OrderPrefetcher prefetcher = new OrderPrefetcher(byId);

    private final OrderPool pool;
    private final Makers makers;
    // Null while in use. Sorts can nest: a node that is blocked in the middle of a snapshot may hash its state.
    private @Nullable OrderSort idleSort;
    private int live;

    Orders(OrderPool pool, Makers makers) {
        this.pool = pool;
        this.makers = makers;
    }

    /** The live order of a firm and id, each given as its words, whose {@link KeyHash#ofOrder} is known. */
    public @Nullable Order find(int hash, long firm0, long firm1, long id0, long id1, long id2) {
        for (Keyed item = byId.first(hash); item != null; item = item.nextInBucket) {
            if (item.hash == hash && ((Order) item).is(firm0, firm1, id0, id1, id2)) {
                return (Order) item;
            }
        }
        for (Keyed item = waitingStops.first(hash); item != null; item = item.nextInBucket) {
            if (item.hash == hash && ((Order) item).is(firm0, firm1, id0, id1, id2)) {
                return (Order) item;
            }
        }
        return null;
    }

    public int live() {
        return live;
    }

    /** The number of live orders other than waiting stops, which ordinary commands never read. */
    public int active() {
        return live - waitingStops.size();
    }

    /** Visits the live orders that pass a test, in time order. It tests every order before the first visit. */
    public void forEach(Predicate<Order> test, Consumer<Order> action) {
        OrderSort byTime = takeSort(live);
        pool.forEachLive(order -> {
            if (test.test(order)) {
                byTime.add(order);
            }
        });
        visit(byTime, action);
        idleSort = byTime;
    }

    /** Visits the given firms' live orders that pass a test, in time order, reading no other firm's. */
    public void forEachOf(List<Firm> firms, Predicate<Order> test, Consumer<Order> action) {
        OrderSort byTime = takeSort(0);
        for (Firm firm : firms) {
            for (Order order = firm.newestOrder; order != null; order = order.olderOfFirm) {
                if (test.test(order)) {
                    byTime.add(order);
                }
            }
        }
        visit(byTime, action);
        idleSort = byTime;
    }

    /** Visits the orders in some lanes of some sides that pass a test, in time order. It tests them all first. */
    public void forEachIn(List<BookSide> sides, Lane[] lanes, Predicate<Order> test, Consumer<Order> action) {
        OrderSort byTime = takeSort(0);
        Consumer<Order> adding = order -> {
            if (test.test(order)) {
                byTime.add(order);
            }
        };
        for (BookSide side : sides) {
            for (Lane lane : lanes) {
                side.forEachIn(lane, adding);
            }
        }
        visit(byTime, action);
        idleSort = byTime;
    }

    /** Sorts some orders, and visits each once. */
    public void visit(OrderSort some, Consumer<Order> action) {
        some.sort();
        for (int i = 0; i < some.size(); i++) {
            prefetcher.before(some, i);
            action.accept(some.get(i));
        }
    }

    /** Takes an order from the pool, for the caller to give an id and a login, and then {@link #open}. */
    public Order take(Instrument instrument, Firm firm, long terms, long limit, int qty) {
        assert qty >= 0 && qty <= Order.MAX_QTY;
        Order order = pool.take(instrument, firm);
        order.assign(instrument, firm, terms);
        order.limit = limit;
        order.qty = qty;
        return order;
    }

    /** An order's extras, which are created if it has none. */
    public Extras extrasOf(Order order) {
        return pool.extrasOf(order);
    }

    /** Lets a cancel find an order that is about to be opened. Quotes and commitments are not found that way. */
    public void allowFinding(Order order, int hash) {
        assert !order.live && find(hash, order.firm.word0, order.firm.word1, order.id0, order.id1, order.id2) == null;
        order.findable = true;
        order.hash = hash;
    }

    /** Makes an order live. The caller must {@link #update} it before the command ends. */
    public void open(Order order, long sequence) {
        assert !order.live;
        order.live = true;
        live++;
        retime(order, sequence);
    }

    /** Gives an order that is out of the book a new limit and time. */
    public void renew(Order order, long limit, long sequence) {
        assert order.live && !order.isPlaced() && order.reserve() == null;
        makers.unmark(order);
        order.limit = limit;
        retime(order, sequence);
    }

    /** Makes an elected stop an ordinary order, with a new time. */
    public void enterStop(Order stop, long sequence) {
        waitingStops.remove(stop);
        extrasOf(stop).stop = Price.NONE;
        byId.add(stop, stop.hash);
        renew(stop, stop.limit, sequence);
    }

    /** To be called when an order's open quantity or limit has changed. With no shares left, the order ends. */
    public void update(Order order) {
        assert order.live : "an order ends once";
        int leaves = order.leaves();
        RiskLimits limits = order.firm.risk;
        if (limits != null) {
            long exposure = leaves == 0 ? 0 : leaves * RiskLimits.unitValue(order);
            limits.exposure += exposure - order.exposure;
            order.exposure = exposure;
        }
        if (leaves == 0) {
            close(order);
        } else if (!order.indexed) {
            index(order);
        }
    }

    /** Re-indexes a firm's live orders after it becomes a market maker or gains risk limits. */
    public void review(Firm firm) {
        for (Order order = firm.newestOrder; order != null; order = order.olderOfFirm) {
            makers.mark(order);
            update(order);
        }
    }

    private OrderSort takeSort(int expected) {
        OrderSort sort = idleSort != null ? idleSort : new OrderSort();
        idleSort = null;
        sort.start(expected);
        return sort;
    }

    /** Indexing is deferred until an order has survived its first match, which many never do. */
    private void index(Order order) {
        order.indexed = true;
        order.firm.add(order);
        if (order.stop() != Price.NONE) {
            waitingStops.add(order);
        } else if (order.findable) {
            byId.add(order, order.hash);
        }
    }

    private void retime(Order order, long sequence) {
        order.sequence = sequence;
        order.time = sequence;
        makers.mark(order);
    }

    private void close(Order order) {
        if (order.indexed) {
            order.indexed = false;
            order.firm.remove(order);
            if (order.stop() != Price.NONE) {
                waitingStops.remove(order);
            } else if (order.findable) {
                byId.remove(order);
            }
        }
        if (order.findable) {
            order.findable = false;
            makers.unmark(order);
        } else if (order.is(OrderType.QUOTE)) {
            makers.removeQuote(order);
        }
        order.live = false;
        live--;
        pool.release(order);
    }
}
