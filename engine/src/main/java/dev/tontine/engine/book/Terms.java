package dev.tontine.engine.book;

import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;

/**
 * An order's eight one-byte terms in one word, laid out as {@code NewOrder} has them on the wire, so that they are read,
 * checked, stored and echoed at once.
 */
public final class Terms {
    private static final int SIDE = 0;
    private static final int TYPE = shiftOf(NewOrderDecoder.orderTypeEncodingOffset());
    private static final int TIF = shiftOf(NewOrderDecoder.tifEncodingOffset());
    private static final int STP = shiftOf(NewOrderDecoder.stpEncodingOffset());
    private static final int ISO = shiftOf(NewOrderDecoder.isoEncodingOffset());
    private static final int LOCATE = shiftOf(NewOrderDecoder.locateEncodingOffset());
    private static final int SSR = shiftOf(NewOrderDecoder.ssrEncodingOffset());
    private static final int CAPACITY = shiftOf(NewOrderDecoder.capacityEncodingOffset());

    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;
    private static final long LARGEST_IN_A_COMMAND = of(Side.SHORT_EXEMPT, OrderType.MPL, true)
            | (long) TimeInForce.CLOSE.value() << TIF
            | (long) SelfTradeMode.BOTH.value() << STP
            | 1L << ISO
            | 1L << SSR
            | 1L << CAPACITY;
    private static final long ORDINARY_BITS = 1L << SIDE | 1L << TIF | 1L << CAPACITY;

    private static final Side[] SIDES = Side.values();
    private static final OrderType[] TYPES = OrderType.values();
    private static final TimeInForce[] TIFS = TimeInForce.values();
    private static final SelfTradeMode[] STPS = SelfTradeMode.values();

    private Terms() {}

    /** The terms of a day order with no modifier. */
    public static long of(Side side, OrderType type, boolean locate) {
        return remark((long) type.value() << TYPE, side, locate);
    }

    public static long remark(long terms, Side side, boolean locate) {
        return (terms & ~(0xFFL << SIDE | 0xFFL << LOCATE)) | (long) side.value() << SIDE | (locate ? 1L << LOCATE : 0);
    }

    /** The index of the first byte that no command may hold, or 8 if all are in range. */
    public static int firstOutOfRange(long terms) {
        long overflows = (terms + (~HIGH_BITS - LARGEST_IN_A_COMMAND)) | terms;
        return Long.numberOfTrailingZeros(overflows & HIGH_BITS) / Byte.SIZE;
    }

    /** Whether it is a day or gtc limit order to buy or sell long, with no modifier. */
    public static boolean isOrdinary(long terms) {
        return (terms & ~ORDINARY_BITS) == 0;
    }

    /** Whether it is that, or the same with {@code ioc} or {@code fok}. */
    public static boolean isOrdinaryOrImmediate(long terms) {
        return (terms & ~(ORDINARY_BITS | 2L << TIF)) == 0;
    }

    /** Ordinary terms in half the room: their capacity takes the place of their self-trade mode, which is none. */
    static int packOrdinary(long terms) {
        return (int) (terms | terms >>> (CAPACITY - STP));
    }

    static long unpackOrdinary(int packed) {
        return (packed | (long) packed << (CAPACITY - STP)) & ORDINARY_BITS;
    }

    public static Side side(long terms) {
        return SIDES[at(terms, SIDE)];
    }

    public static int sideValue(long terms) {
        return at(terms, SIDE);
    }

    public static boolean is(long terms, OrderType type) {
        return at(terms, TYPE) == type.value();
    }

    public static boolean isBuy(long terms) {
        return at(terms, SIDE) == 0;
    }

    public static OrderType type(long terms) {
        return TYPES[at(terms, TYPE)];
    }

    public static TimeInForce tif(long terms) {
        return TIFS[at(terms, TIF)];
    }

    /** Whether it is {@code ioc} or {@code fok}. */
    public static boolean isImmediate(long terms) {
        return tif(terms) == TimeInForce.IOC || tif(terms) == TimeInForce.FOK;
    }

    /** Whether it is {@code tif=open} or {@code tif=close}. */
    public static boolean isForAuction(long terms) {
        return tif(terms) == TimeInForce.OPEN || tif(terms) == TimeInForce.CLOSE;
    }

    public static SelfTradeMode stp(long terms) {
        return STPS[at(terms, STP)];
    }

    public static boolean hasStp(long terms) {
        return at(terms, STP) != 0;
    }

    public static boolean isIso(long terms) {
        return at(terms, ISO) != 0;
    }

    public static boolean isLocated(long terms) {
        return at(terms, LOCATE) != 0;
    }

    public static boolean rejectsUnderTest(long terms) {
        return at(terms, SSR) != 0;
    }

    public static boolean isCustomer(long terms) {
        return at(terms, CAPACITY) != 0;
    }

    private static int at(long terms, int shift) {
        return (int) (terms >>> shift) & 0xFF;
    }

    private static int shiftOf(int encodingOffset) {
        return (encodingOffset - NewOrderDecoder.sideEncodingOffset()) * Byte.SIZE;
    }
}
