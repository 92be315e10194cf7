package dev.tontine.engine.book;

import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An equity or an option series: its two sides, its settings and where its day stands. */
public final class Instrument extends Named {
    private static final int BLOCK_LANES =
            Lane.setOf(Lane.BLOCK, Lane.BY_LIMIT_BLOCK, Lane.BY_LIMIT_BLOCK_SHORT, Lane.COMMITMENTS);

    public final int index;
    public final boolean option;
    public final BookSide bids;
    public final BookSide asks;
    public final AwayMarket away;
    public final PriceTestState test = new PriceTestState();
    public final Settings settings = new Settings();

    public boolean halted;

    public long priorClose;

    /** The last NBB that stood at the end of a command (SHO-5). */
    public long lastNbb;

    /** Today's last sale here, and the last in {@code core}. */
    public final Sales sales = new Sales();

    /** The same, over only the trades that are too old to bust. */
    public final Sales finalSales = new Sales();

    private boolean trading;
    private boolean bare;
    private final LevelTree.Spares spares;
    private final List<Maker> makers = new ArrayList<>();

    Instrument(Name symbol, int index, boolean option, LevelTree.Spares spares) {
        super(symbol);
        this.index = index;
        this.option = option;
        this.spares = spares;
        bids = new BookSide(this, true, spares);
        asks = new BookSide(this, false, spares);

        bids.other = asks;
        asks.other = bids;
        away = new AwayMarket(bids, asks);
    }

    public BookSide side(boolean buy) {
        return buy ? bids : asks;
    }

    /** Whether it trades continuously now (DAY-1). */
    public boolean isTrading() {
        return trading;
    }

    public void setTrading(boolean continuously) {
        trading = continuously;
        review();
    }

    /** One side of the NBBO (GEN-2). */
    public long national(BookSide side) {
        return trading ? side.better(side.awayPrice, side.displayedPrice()) : side.awayPrice;
    }

    /** Which of these lanes hold anything, on either side. */
    public int occupied(int lanes) {
        return bids.occupied(lanes) | asks.occupied(lanes);
    }

    /** Whether it is a stock that is trading, with nothing but displayed orders that cannot move. */
    public boolean isBare() {
        return bare;
    }

    /** Whether it is that, but for any block interest that is idle. */
    public boolean isPlain() {
        return bare || (trading && !option && hasOnlyIdleBlocks());
    }

    public boolean tradesIn(Phase phase) {
        return phase == Phase.CORE || (!option && (phase == Phase.EARLY || phase == Phase.LATE));
    }

    public boolean isOnTick(long price) {
        return option ? price % tickAt(price) == 0 : Price.isOnEquityTick(price);
    }

    public long tickAt(long price) {
        return option ? Price.optionTick(settings.tickTable, price) : Price.equityTick(price);
    }

    /** Today's last sale here, else the prior close. */
    public long referencePrice() {
        return sales.last != Price.NONE ? sales.last : priorClose;
    }

    public @Nullable Maker findMaker(@Nullable Firm firm) {
        for (int i = 0; i < makers.size(); i++) {
            if (makers.get(i).firm == firm) {
                return makers.get(i);
            }
        }
        return null;
    }

    public Maker maker(Firm firm) {
        Maker maker = findMaker(firm);
        if (maker == null) {
            maker = new Maker(firm, spares);
            makers.add(maker);
        }
        return maker;
    }

    /** To be called when a lane has filled or emptied. */
    void review() {
        bare = trading && !option && occupied(~0) == 0;
    }

    private boolean hasOnlyIdleBlocks() {
        boolean tested = test.on && asks.occupied(Lane.BY_LIMIT_BLOCK_SHORT.bit()) != 0;
        if (occupied(~BLOCK_LANES) != 0 || tested) {
            return false;
        }
        long buyLimit = bids.bestBlockLimit();
        long sellLimit = asks.bestBlockLimit();
        return (buyLimit == Price.NONE
                        || !(asks.isWithin(sellLimit, buyLimit) || asks.isWithin(national(asks), buyLimit)))
                && (sellLimit == Price.NONE || !bids.isWithin(national(bids), sellLimit));
    }

    /** The last of some trades, and the last of them in {@code core}, which is tomorrow's prior close (SHO-3). */
    public static final class Sales {
        public long last;
        public long lastInCore;

        public void record(long price, boolean inCore) {
            last = price;
            if (inCore) {
                lastInCore = price;
            }
        }

        public void set(long newLast, long newLastInCore) {
            last = newLast;
            lastInCore = newLastInCore;
        }
    }
}
