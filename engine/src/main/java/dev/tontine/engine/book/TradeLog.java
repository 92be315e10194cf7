package dev.tontine.engine.book;

import java.util.Arrays;

/** Numbers the trades, and keeps the latest of today's so that they can be busted (DAY-5). */
public final class TradeLog {
    /** How many are kept. */
    public static final int CAPACITY = 1 << 20;

    /** A trade's flag: it is a sale, which a basket's leg is not. */
    public static final int SALE = 1;

    /** A trade's flag: it printed in {@code core} or its auctions. */
    public static final int IN_CORE = 2;

    /** A trade's flag: it has been busted. */
    public static final int BUSTED = 4;

    // A ring of three words a trade: price and flags, size and instrument, buyer and seller.
    private static final int WORDS = 3;
    private static final int FLAG_BITS = 8;

    private final NameTable<Instrument> instruments;
    private long[] ring = new long[64 * WORDS];
    private int slots = 64;
    private long oldest = 1;
    private long next = 1;

    TradeLog(NameTable<Instrument> instruments) {
        this.instruments = instruments;
    }

    /** The number of the oldest trade that is kept. */
    public long oldest() {
        return oldest;
    }

    /** The number that the next trade will have. */
    public long next() {
        return next;
    }

    /** Forgets all that is kept, and numbers the next trade. */
    public void restart(long number) {
        oldest = number;
        next = number;
    }

    /** Keeps a trade, and gives its number. */
    public long add(int instrument, int buyFirm, int sellFirm, long price, int qty, int flags) {
        if (next - oldest == slots) {
            makeRoom();
        }
        int at = offsetOf(next);
        ring[at] = price << FLAG_BITS | flags;
        ring[at + 1] = (long) qty << Integer.SIZE | instrument;
        ring[at + 2] = (long) buyFirm << Integer.SIZE | sellFirm;
        return next++;
    }

    public boolean canBust(long number) {
        return number >= oldest && number < next && (flags(number) & BUSTED) == 0;
    }

    /** Busts a trade, and sets its instrument's last sale and close as if it had not happened. */
    public void bust(long number) {
        ring[offsetOf(number)] |= BUSTED;
        Instrument instrument = instruments.get(instrument(number));
        instrument.sales.set(instrument.finalSales.last, instrument.finalSales.lastInCore);
        for (long trade = oldest; trade < next; trade++) {
            if (instrument(trade) == instrument.index) {
                replay(trade, instrument.sales);
            }
        }
    }

    public long price(long number) {
        return ring[offsetOf(number)] >>> FLAG_BITS;
    }

    public int flags(long number) {
        return (int) ring[offsetOf(number)] & ((1 << FLAG_BITS) - 1);
    }

    public int qty(long number) {
        return (int) (ring[offsetOf(number) + 1] >>> Integer.SIZE);
    }

    public int instrument(long number) {
        return (int) ring[offsetOf(number) + 1];
    }

    public int buyFirm(long number) {
        return (int) (ring[offsetOf(number) + 2] >>> Integer.SIZE);
    }

    public int sellFirm(long number) {
        return (int) ring[offsetOf(number) + 2];
    }

    private void makeRoom() {
        if (slots == CAPACITY) {
            replay(oldest, instruments.get(instrument(oldest)).finalSales);
            oldest++;
            return;
        }
        // With the old ring in both halves, every trade is found under the wider mask.
        ring = Arrays.copyOf(ring, 2 * slots * WORDS);
        System.arraycopy(ring, 0, ring, slots * WORDS, slots * WORDS);
        slots *= 2;
    }

    private void replay(long number, Instrument.Sales sales) {
        if ((flags(number) & (SALE | BUSTED)) == SALE) {
            sales.record(price(number), (flags(number) & IN_CORE) != 0);
        }
    }

    private int offsetOf(long number) {
        return ((int) number & (slots - 1)) * WORDS;
    }
}
