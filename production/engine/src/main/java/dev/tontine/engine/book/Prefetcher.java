package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/**
 * Loads into the processor's cache what a group of commands will read. It takes each step for all the commands
 * together: those reads are independent, so their waits for main memory overlap.
 */
public final class Prefetcher {
    /** The most commands in one fetch. */
    public static final int MAX = 64;

    private static final int MAX_STEPS_TO_A_LEVEL = 7;

    private final HashIndex orders;
    private final StopIndex stops;
    private final HashIndex instruments;

    private final int[] orderHashes = new int[MAX];
    private final @Nullable Keyed[] found = new Keyed[MAX];
    private final int[] symbolHashes = new int[MAX];
    private final boolean[] isNew = new boolean[MAX];
    private final boolean[] buys = new boolean[MAX];
    private final long[] newPrices = new long[MAX];
    private final @Nullable Keyed[] named = new Keyed[MAX];

    // A replace searches for two levels.
    private final BookSide[] sides = new BookSide[2 * MAX];
    private final long[] prices = new long[2 * MAX];
    private final long[] ranks = new long[2 * MAX];
    private final TreeNode[] cursors = new TreeNode[2 * MAX];
    private int commands;
    private int searches;

    /** Kept only so that the compiler cannot drop the reads. */
    long sum;

    public Prefetcher(Venue venue) {
        orders = venue.orders.byId;
        stops = venue.orders.waitingStops;
        instruments = venue.instruments.index;
    }

    public boolean isFull() {
        return commands == MAX;
    }

    /** Adds a command that names a live order, and moves it to a price unless that is {@link Price#NONE}. */
    public void addChange(int orderHash, long newPrice) {
        orderHashes[commands] = orderHash;
        newPrices[commands] = newPrice;
        isNew[commands++] = false;
    }

    /** Adds a new order. Its fields need not be valid. */
    public void addOrder(int orderHash, long symbol0, long symbol1, long symbol2, boolean buy, long price) {
        orderHashes[commands] = orderHash;
        symbolHashes[commands] = KeyHash.ofName(symbol0, symbol1, symbol2);
        newPrices[commands] = price;
        buys[commands] = buy;
        isNew[commands++] = true;
    }

    /** Prefetches for all the commands added, and then forgets them. */
    public void fetch() {
        for (int i = 0; i < commands; i++) {
            found[i] = orders.first(orderHashes[i]);
            named[i] = isNew[i] ? instruments.first(symbolHashes[i]) : null;
        }
        long read = 0;
        for (int i = 0; i < commands; i++) {
            read += touch(found[i]) + touch(named[i]) + touch(stops.first(orderHashes[i]));
        }
        for (int i = 0; i < commands; i++) {
            read += skipCollision(found, i, orderHashes[i]) + skipCollision(named, i, symbolHashes[i]);
        }
        for (int i = 0; i < commands; i++) {
            read += touchRest(found[i]) + touchRest(named[i]);
        }
        searches = 0;
        for (int i = 0; i < commands; i++) {
            read += addSearches(i);
        }
        sum = read + touchSides() + searchLadders();
        commands = 0;
    }

    private static long skipCollision(@Nullable Keyed[] items, int i, int hash) {
        Keyed item = items[i];
        if (item == null || item.hash == hash) {
            return 0;
        }
        items[i] = item.nextInBucket;
        return touch(item.nextInBucket);
    }

    private static long touch(@Nullable Keyed item) {
        return item == null ? 0 : item.hash;
    }

    /** An order or an instrument spans three cache lines. */
    private static long touchRest(@Nullable Keyed item) {
        if (item instanceof Order order) {
            return order.terms + order.moveIndex;
        }
        return item instanceof Instrument instrument
                ? instrument.lastNbb + instrument.sideFor(0).awayPrice()
                : 0;
    }

    private long addSearches(int i) {
        if (named[i] instanceof Instrument instrument) {
            addSearch(instrument.side(buys[i]), newPrices[i]);
        } else if (found[i] instanceof Order order && order.hash == orderHashes[i]) {
            // An order's level is known, and is searched for only if it will go too.
            addSearch(order.side, order.ahead == order.behind ? order.price : Price.NONE);
            if (newPrices[i] != Price.NONE) {
                addSearch(order.side, newPrices[i]);
            }
            return touchNeighbours(order) + (order.level == null ? 0 : order.level.qty);
        }
        return 0;
    }

    private void addSearch(BookSide side, long price) {
        sides[searches] = side;
        prices[searches++] = price;
    }

    static long touchNeighbours(Order order) {
        Entry ahead = order.ahead;
        Entry behind = order.behind;
        Order older = order.olderOfFirm;
        Order newer = order.newerOfFirm;
        return (long) (ahead == null ? 0 : ahead.lane)
                + (behind == null ? 0 : behind.lane)
                + (older == null ? 0 : older.moveIndex)
                + (newer == null ? 0 : newer.moveIndex);
    }

    private long touchSides() {
        long read = 0;
        for (int i = 0; i < searches; i++) {
            read += sides[i].awayPrice();
        }
        for (int i = 0; i < searches; i++) {
            BookSide side = sides[i];
            read += side.displayed.bestRank()
                    + side.other.displayed.bestRank()
                    + side.instrument.word0
                    + side.instrument.away.bestBidAsSent();
        }
        return read;
    }

    private long searchLadders() {
        long read = 0;
        int going = 0;
        for (int i = 0; i < searches; i++) {
            ranks[going] = prices[i] ^ Rank.flip(sides[i].buy);
            TreeNode start = prices[i] == Price.NONE ? null : sides[i].displayed.startOfSearch(ranks[going]);
            if (start != null) {
                cursors[going++] = start;
            }
        }
        for (int step = 0; step < MAX_STEPS_TO_A_LEVEL && going > 0; step++) {
            int before = going;
            going = 0;
            for (int i = 0; i < before; i++) {
                read += cursors[i].rank;
            }
            for (int i = 0; i < before; i++) {
                TreeNode next = null;
                if (cursors[i] instanceof Branch branch) {
                    next = branch.childFor(ranks[i]);
                } else if (cursors[i] instanceof Level level) {
                    next = level.rank < ranks[i] ? level.next : null;
                    read += level.rank == ranks[i] && level.last != null ? level.last.lane : 0;
                }
                if (next != null) {
                    ranks[going] = ranks[i];
                    cursors[going++] = next;
                }
            }
        }
        return read;
    }
}
