package dev.tontine.importers.orders;

import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * A row of a LOBSTER message file.
 *
 * @param price ten-thousandths of a dollar; in a halt's row, the trading state
 * @param buy whether the resting order is a buy
 */
record LobsterRow(long timeNs, int type, long id, long qty, long price, boolean buy) {
    static final int ADD = 1;
    static final int PARTIAL_CANCEL = 2;
    static final int DELETE = 3;
    static final int EXECUTION = 4;
    static final int HALT = 7;

    /** The state that ends a halt. */
    static final long TRADING = 1;

    static final int ENCODED_LENGTH = 4 * Long.BYTES + 1;

    /** Reads what {@link #encode} wrote. */
    static LobsterRow decode(int type, DirectBuffer in, int at) {
        return new LobsterRow(
                in.getLong(at),
                type,
                in.getLong(at + 8),
                in.getLong(at + 16),
                in.getLong(at + 24),
                in.getByte(at + 32) != 0);
    }

    /** Writes all but the type. */
    void encode(MutableDirectBuffer out) {
        out.putLong(0, timeNs);
        out.putLong(8, id);
        out.putLong(16, qty);
        out.putLong(24, price);
        out.putByte(32, (byte) (buy ? 1 : 0));
    }

    /** Hidden executions, crosses and halts name no displayed order. */
    boolean namesAnOrder() {
        return type <= EXECUTION;
    }

    /** This row, with the shares of a later one added. */
    LobsterRow plus(LobsterRow later) {
        return new LobsterRow(timeNs, type, id, qty + later.qty, price, buy);
    }

    FeedOrder orderIn(FeedBook book) {
        return new FeedOrder(id, book, buy, qty, price);
    }
}
