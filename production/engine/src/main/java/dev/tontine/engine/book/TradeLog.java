package dev.tontine.engine.book;

import java.util.Arrays;

/** Numbers the trades, and keeps the latest of today's so that they can be busted (DAY-5). */
public final class TradeLog {
    /** How many trades are kept. */
    public static final int CAPACITY = 1 << 20;

    /** A trade's flag: it is a sale, which a basket's leg is not. */
    public static final int SALE = 1;

    /** A trade's flag: it printed in {@code core} or its auctions. */
    public static final int IN_CORE = 2;

    /** A trade's flag: it has been busted. */
    public static final int BUSTED = 4;

    /** A trade's flags: its buyer, and its seller, has asked to nullify it (DAY-6). */
    public static final int BUYER_ASKED = 8;

    public static final int SELLER_ASKED = 16;

    // A ring of three longs for each trade: price and flags; size and instrument; buyer, seller and the distance back
    // to the instrument's previous sale, or 0.
    private static final int WORDS = 3;
    private static final int FLAG_BITS = 8;

    private static final int FIRM_BITS = 20;
    private static final int FIRM_MASK = (1 << FIRM_BITS) - 1;
    private static final int TRADES_PER_CHUNK = 1024;
    private static final long[] UNUSED = {};

    private final NameTable<Instrument> instruments;
    // Each chunk is made when the ring first reaches it.
    private final long[][] ring = new long[CAPACITY / TRADES_PER_CHUNK][];
    // Kept trades are numbered on from the start of the ring, so a quiet venue uses the same chunks every day.
    private long numberAtStart = 1;
    // Where the next trade goes, unless it starts a chunk.
    private long[] chunk = UNUSED;
    private int end;
    private long oldest = 1;
    private long next = 1;

    TradeLog(NameTable<Instrument> instruments) {
        this.instruments = instruments;
        Arrays.fill(ring, UNUSED);
    }

    /** The number of the oldest trade that is kept. */
    public long oldest() {
        return oldest;
    }

    /** The number that the next trade will have. */
    public long next() {
        return next;
    }

    /** Forgets every trade, and sets the number of the next. */
    public void restart(long number) {
        numberAtStart = number;
        chunk = UNUSED;
        end = 0;
        oldest = number;
        next = number;
    }

    /** Keeps a trade, and gives its number. */
    public long add(Instrument instrument, int buyFirm, int sellFirm, long price, int qty, int flags) {
        assert buyFirm <= FIRM_MASK && sellFirm <= FIRM_MASK;
        if (next - oldest == CAPACITY) {
            replay(oldest, instruments.get(instrument(oldest)).finalSales);
            oldest++;
        }
        if (end == chunk.length) {
            turnToNextChunk();
        }
        int at = end;
        end += WORDS;
        chunk[at] = price << FLAG_BITS | flags;
        chunk[at + 1] = (long) qty << Integer.SIZE | instrument.index;
        long back = instrument.lastSaleNumber < oldest ? 0 : next - instrument.lastSaleNumber;
        chunk[at + 2] = (back << FIRM_BITS | buyFirm) << FIRM_BITS | sellFirm;
        if ((flags & (SALE | BUSTED)) == SALE) {
            instrument.lastSaleNumber = next;
            instrument.lastCoreSaleNumber = (flags & IN_CORE) != 0 ? next : instrument.lastCoreSaleNumber;
        }
        return next++;
    }

    /** Makes the chunks for some more trades now, instead of one by one as they come. */
    public void reserve(int trades) {
        for (long number = next; number < next + Math.min(trades, CAPACITY); number += TRADES_PER_CHUNK) {
            makeChunkOf(number);
        }
    }

    public boolean canBust(long number) {
        return number >= oldest && number < next && (flags(number) & BUSTED) == 0;
    }

    /** Busts a trade, and sets its instrument's last sale and close as if it had not happened. */
    public void bust(long number) {
        addFlags(number, BUSTED);
        Instrument instrument = instruments.get(instrument(number));
        long last = standingFrom(instrument.lastSaleNumber);
        // An instrument's core trades are consecutive, so if this one is not in core, no earlier one is.
        long beforeClose = standingFrom(instrument.lastCoreSaleNumber);
        long lastInCore = beforeClose != 0 && (flags(beforeClose) & IN_CORE) != 0 ? beforeClose : 0;
        instrument.lastSaleNumber = last;
        instrument.lastCoreSaleNumber = lastInCore;
        instrument.sales.set(
                last == 0 ? instrument.finalSales.last : price(last),
                lastInCore == 0 ? instrument.finalSales.lastInCore : price(lastInCore));
    }

    public void addFlags(long number, int flags) {
        chunkOf(number)[offsetOf(number)] |= flags;
    }

    public long price(long number) {
        return chunkOf(number)[offsetOf(number)] >>> FLAG_BITS;
    }

    public int flags(long number) {
        return (int) chunkOf(number)[offsetOf(number)] & ((1 << FLAG_BITS) - 1);
    }

    public int qty(long number) {
        return (int) (chunkOf(number)[offsetOf(number) + 1] >>> Integer.SIZE);
    }

    public int instrument(long number) {
        return (int) chunkOf(number)[offsetOf(number) + 1];
    }

    public int buyFirm(long number) {
        return (int) (chunkOf(number)[offsetOf(number) + 2] >>> FIRM_BITS) & FIRM_MASK;
    }

    public int sellFirm(long number) {
        return (int) chunkOf(number)[offsetOf(number) + 2] & FIRM_MASK;
    }

    /**
     * Searches back from a sale for the instrument's latest that is kept and not busted. Returns 0 if there is none.
     */
    private long standingFrom(long start) {
        long number = start;
        while (number >= oldest && (flags(number) & BUSTED) != 0) {
            long back = chunkOf(number)[offsetOf(number) + 2] >>> (2 * FIRM_BITS);
            number = back == 0 ? 0 : number - back;
        }
        return number >= oldest ? number : 0;
    }

    private void makeChunkOf(long number) {
        if (chunkOf(number).length == 0) {
            ring[slotOf(number) / TRADES_PER_CHUNK] = new long[TRADES_PER_CHUNK * WORDS];
        }
    }

    private void turnToNextChunk() {
        makeChunkOf(next);
        chunk = chunkOf(next);
        end = 0;
    }

    private void replay(long number, Instrument.Sales sales) {
        if ((flags(number) & (SALE | BUSTED)) == SALE) {
            sales.record(price(number), (flags(number) & IN_CORE) != 0);
        }
    }

    private int slotOf(long number) {
        return (int) (number - numberAtStart) & (CAPACITY - 1);
    }

    private long[] chunkOf(long number) {
        return ring[slotOf(number) / TRADES_PER_CHUNK];
    }

    private int offsetOf(long number) {
        return slotOf(number) % TRADES_PER_CHUNK * WORDS;
    }
}
