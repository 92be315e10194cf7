package dev.tontine.importers.orders;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A feed shows outcomes; this infers the orders that caused them. It never names the order that an incoming one is to
 * trade with: the engine's matching decides that.
 */
final class OrderInference {
    /** The depth of a feed that shows the whole book. */
    static final int ALL_LEVELS = Integer.MAX_VALUE;

    private final ScriptOutput out;
    private final int levels;
    private final @Nullable LongPredicate namedAgain;
    private final Map<String, FeedBook> books = new HashMap<>();
    private final Long2ObjectHashMap<FeedOrder> orders = new Long2ObjectHashMap<>();

    /** Executions in a row with one time, book and side, which one incoming order caused. */
    private final Map<FeedOrder, Long> sweep = new LinkedHashMap<>();

    private long sweepTimeNs;

    /**
     * Whether the market has traded through an order that the feed never removed, which shows that its depth is
     * limited.
     */
    private boolean depthIsLimited;

    /**
     * Starts with no instruments or orders.
     *
     * @param levels how many prices of each side the feed shows
     * @param namedAgain whether a later message names an order id, or null if the feed is not read ahead
     */
    OrderInference(ScriptOutput out, int levels, @Nullable LongPredicate namedAgain) {
        this.out = out;
        this.levels = levels;
        this.namedAgain = namedAgain;
    }

    /** A symbol's book. The instrument is listed when it is first asked for. */
    FeedBook book(String symbol) {
        if (!books.containsKey(symbol)) {
            out.aboutSymbol("instrument", symbol);
        }
        return books.computeIfAbsent(symbol, FeedBook::new);
    }

    @Nullable
    FeedOrder find(long id) {
        return orders.get(id);
    }

    /** The book in which a sweep with this timestamp is under way, if any. */
    @Nullable
    FeedBook sweptAt(long timeNs) {
        return sweep.isEmpty() || timeNs != sweepTimeNs
                ? null
                : sweep.keySet().iterator().next().book;
    }

    void add(FeedOrder order) {
        delete(order.id);
        FeedBook book = order.book;
        if (namedAgain != null && book.wouldTrade(order) && !book.halted) {
            depthIsLimited |= dropTradedThrough(book.crossedBy(order));
        }
        orders.put(order.id, order);
        HeapLimit.requireFor(orders.size());
        if (book.wouldTrade(order)) {
            book.heldBack.add(order);
        } else {
            enter(order);
            for (FeedOrder beyondDepth : book.firstBeyondDepth(order.buy, levels)) {
                if (isNeverNamedAgain(beyondDepth)) {
                    out.cancel(beyondDepth);
                    reduceOpenQty(beyondDepth, beyondDepth.openQty);
                }
            }
        }
    }

    void delete(long id) {
        reduce(id, Long.MAX_VALUE);
    }

    void reduce(long id, long qty) {
        endSweep();
        FeedOrder order = orders.get(id);
        if (order == null) {
            return;
        }
        if (isEntered(order)) {
            if (qty < order.openQty) {
                out.reduce(order, qty);
            } else {
                out.cancel(order);
            }
        }
        reduceOpenQty(order, qty);
        enterHeldBack(order.book);
    }

    void execute(long timeNs, long id, long qty) {
        FeedOrder order = orders.get(id);
        if (order == null) {
            return;
        }
        if (!sweep.isEmpty()) {
            FeedOrder first = sweep.keySet().iterator().next();
            if (timeNs != sweepTimeNs || first.buy != order.buy || !first.book.equals(order.book)) {
                endSweep();
            }
        }
        if (!order.book.halted && !isEntered(order) && orders.containsKey(id)) {
            enterTradingOrder(order);
        }
        // In a halt or a crossed book only an auction trades, and the feed does not show the orders that it matched.
        if (order.book.halted || !isEntered(order)) {
            reduce(id, qty);
        } else if (orders.containsKey(id)) {
            sweepTimeNs = timeNs;
            sweep.put(order, Math.min(order.openQty, sweep.getOrDefault(order, 0L) + qty));
        }
    }

    void setHalted(String symbol, boolean halted) {
        if (halted || books.containsKey(symbol)) {
            endSweep();
            FeedBook book = book(symbol);
            if (book.halted != halted) {
                book.halted = halted;
                out.aboutSymbol(halted ? "halt" : "resume", symbol);
            }
        }
    }

    /** Writes the incoming order that caused the pending executions, if any. Call it after the last message too. */
    void endSweep() {
        if (sweep.isEmpty()) {
            return;
        }
        FeedOrder worst = Collections.max(sweep.keySet(), Comparator.comparingLong(FeedOrder::rank));
        long qty = sweep.values().stream().mapToLong(Long::longValue).sum();
        List<FeedOrder> ahead = worst.book.ahead(worst);
        depthIsLimited |= dropTradedThrough(
                ahead.stream().filter(order -> order.rank() < worst.rank()).toList());
        // An exchange does skip its queue now and then, but seldom the same order twice.
        dropTradedThrough(ahead.stream()
                .filter(order -> namedAgain == null ? order.skipped : depthIsLimited)
                .toList());
        ahead.forEach(order -> order.skipped |= !sweep.containsKey(order));
        out.take(worst, qty);
        Map<FeedOrder, Long> inEngine = worst.book.fills(worst.buy, qty);
        List<FeedOrder> toEnterAgain = inEngine.equals(sweep) ? List.of() : cancelDifferingQueues(inEngine);
        sweep.forEach(this::reduceOpenQty);
        sweep.clear();
        for (FeedOrder order : toEnterAgain) {
            if (inEngine.containsKey(order) && isNeverNamedAgain(order)) {
                reduceOpenQty(order, order.openQty);
            } else if (order.openQty > 0) {
                out.enter(order);
            }
        }
        enterHeldBack(worst.book);
    }

    /**
     * Repairs the book after the exchange skipped an order in its queue, so that the engine traded with another. That
     * trade stands, but the queues are cancelled here and entered again as the feed has them, so that one difference
     * does not cause more.
     */
    private List<FeedOrder> cancelDifferingQueues(Map<FeedOrder, Long> inEngine) {
        List<FeedOrder> filled = new ArrayList<>(sweep.keySet());
        filled.addAll(inEngine.keySet());
        filled.sort(Comparator.comparingLong(FeedOrder::rank).thenComparingLong(order -> order.id));
        Set<FeedOrder> withdrawn = new LinkedHashSet<>();
        filled.forEach(order -> withdrawn.addAll(order.book.queueFrom(order)));
        withdrawn.stream()
                .filter(order -> order.openQty > inEngine.getOrDefault(order, 0L))
                .forEach(out::cancel);
        return List.copyOf(withdrawn);
    }

    /**
     * Enters an order. The exchange ranks by id, so any orders at its price with later ids are entered again behind it.
     */
    private void enter(FeedOrder order) {
        List<FeedOrder> behind = order.book.queueFrom(order);
        behind.forEach(out::cancel);
        order.book.add(order);
        out.enter(order);
        behind.forEach(out::enter);
    }

    private void reduceOpenQty(FeedOrder order, long qty) {
        order.openQty -= Math.min(qty, order.openQty);
        if (order.openQty == 0) {
            orders.remove(order.id);
            order.book.heldBack.remove(order);
            order.book.remove(order);
        }
    }

    private void enterHeldBack(FeedBook book) {
        for (FeedOrder order : book.heldBack.noLongerCrossing(book)) {
            if (!book.wouldTrade(order)) {
                book.heldBack.remove(order);
                enter(order);
            }
        }
    }

    private static boolean isEntered(FeedOrder order) {
        return !order.dropped && !order.book.heldBack.contains(order);
    }

    private boolean isNeverNamedAgain(FeedOrder order) {
        return namedAgain != null && !namedAgain.test(order.id);
    }

    /**
     * Enters a held-back or dropped order that has traded outside a halt, and drops the stale orders that it crosses.
     */
    private void enterTradingOrder(FeedOrder order) {
        dropTradedThrough(order.book.crossedBy(order));
        if (order.dropped) {
            order.dropped = false;
            order.book.heldBack.add(order);
        }
        enterHeldBack(order.book);
    }

    /**
     * Cancels orders that the market has traded through, unless the feed is known to name them again. Returns whether
     * it cancelled any.
     */
    private boolean dropTradedThrough(List<FeedOrder> passed) {
        List<FeedOrder> lost = passed.stream()
                .filter(order -> order.openQty > 0 && !order.dropped && !sweep.containsKey(order))
                .filter(order -> namedAgain == null || isNeverNamedAgain(order))
                .toList();
        for (FeedOrder order : lost) {
            out.drop(order);
            order.dropped = true;
            order.book.remove(order);
            if (namedAgain != null) {
                orders.remove(order.id);
            }
        }
        return !lost.isEmpty();
    }
}
