package dev.tontine.engine.book;

import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.Arrays;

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

    // The tests that every order meets are each one mask. An enum's value is no constant to the compiler, as these are.
    private static final long SIDE_BITS = 0xFFL << SIDE;
    private static final long TYPE_BITS = 0xFFL << TYPE;
    private static final long TIF_BITS = 0xFFL << TIF;
    private static final long SHORT = (long) Side.SHORT.value() << SIDE;
    private static final long MARKET = (long) OrderType.MARKET.value() << TYPE;
    private static final long MIDPOINT = (long) OrderType.MPL.value() << TYPE;
    private static final long BLOCK = (long) OrderType.BLOCK.value() << TYPE;
    private static final int PEGS = setOf(OrderType.PEG_PRIMARY, OrderType.PEG_MARKET);
    private static final long FILL_OR_KILL = (long) TimeInForce.FOK.value() << TIF;
    // One bit of the time in force tells ioc and fok from the rest, and another open and close.
    private static final long IMMEDIATE_BIT = (long) (TimeInForce.IOC.value() & TimeInForce.FOK.value()) << TIF;
    private static final long FOR_AUCTION_BIT = (long) (TimeInForce.OPEN.value() & TimeInForce.CLOSE.value()) << TIF;

    private static final Side[] SIDES = Side.values();
    private static final OrderType[] TYPES = OrderType.values();

    private static final SelfTradeMode[] STPS = SelfTradeMode.values();

    private Terms() {}

    /** The terms of a day order with no modifier. */
    public static long of(Side side, OrderType type, boolean locate) {
        return remark((long) type.value() << TYPE, side, locate);
    }

    public static long remark(long terms, Side side, boolean locate) {
        return (terms & ~(0xFFL << SIDE | 0xFFL << LOCATE)) | (long) side.value() << SIDE | (locate ? 1L << LOCATE : 0);
    }

    /** The terms that are checked in place of these: a peg's as a {@code pl} order's, and {@code gtt} as {@code gtc}. */
    public static long withoutAddedValues(long terms) {
        long type = is(terms, OrderType.PEG_PRIMARY) || is(terms, OrderType.PEG_MARKET)
                ? OrderType.PL.value()
                : at(terms, TYPE);
        long tif = at(terms, TIF) == TimeInForce.GTT.value() ? TimeInForce.GTC.value() : at(terms, TIF);
        return (terms & ~(TYPE_BITS | TIF_BITS)) | type << TYPE | tif << TIF;
    }

    /** The index of the first byte that no command may hold under rules 1, or 8 if all are in range. */
    public static int firstOutOfRange(long terms) {
        long overflows = (terms + (~HIGH_BITS - LARGEST_IN_A_COMMAND)) | terms;
        return (overflows & HIGH_BITS) == 0
                ? Long.BYTES
                : Long.numberOfTrailingZeros(overflows & HIGH_BITS) / Byte.SIZE;
    }

    /** Some types as a bit set, for {@link #hasTypeIn}. */
    public static int setOf(OrderType... types) {
        return Arrays.stream(types).mapToInt(type -> 1 << type.value()).sum();
    }

    /** Some times in force as a bit set, for {@link #hasTifIn}. */
    public static int setOf(TimeInForce... tifs) {
        return Arrays.stream(tifs).mapToInt(tif -> 1 << tif.value()).sum();
    }

    public static boolean hasTypeIn(long terms, int types) {
        // For a limit order, whose type is 0, the compiler knows the answer.
        return (terms & TYPE_BITS) == 0 ? (types & 1) != 0 : (types >>> at(terms, TYPE) & 1) != 0;
    }

    public static boolean hasTifIn(long terms, int tifs) {
        return (tifs >>> at(terms, TIF) & 1) != 0;
    }

    public static int typeValue(long terms) {
        return at(terms, TYPE);
    }

    public static boolean isMarket(long terms) {
        return (terms & TYPE_BITS) == MARKET;
    }

    public static boolean isMidpoint(long terms) {
        return (terms & TYPE_BITS) == MIDPOINT;
    }

    public static boolean isBlock(long terms) {
        return (terms & TYPE_BITS) == BLOCK;
    }

    public static boolean isPeg(long terms) {
        return hasTypeIn(terms, PEGS);
    }

    public static boolean isFillOrKill(long terms) {
        return (terms & TIF_BITS) == FILL_OR_KILL;
    }

    /** Whether it is marked {@code short}, which {@code short-exempt} is not. */
    public static boolean isShort(long terms) {
        return (terms & SIDE_BITS) == SHORT;
    }

    /** Whether it is marked either way as a short sale, and has no locate. Both markings have the bit of {@code short}. */
    public static boolean isShortSaleWithoutLocate(long terms) {
        return (terms & SHORT & ~(terms >>> (LOCATE - SIDE - 1))) != 0;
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
        return (terms & SIDE_BITS) == 0;
    }

    public static OrderType type(long terms) {
        return TYPES[at(terms, TYPE)];
    }

    public static TimeInForce tif(long terms) {
        return TimeInForce.get((short) at(terms, TIF));
    }

    /** Whether it is {@code ioc} or {@code fok}. */
    public static boolean isImmediate(long terms) {
        return (terms & IMMEDIATE_BIT) != 0;
    }

    /** Whether it is {@code tif=open} or {@code tif=close}. */
    public static boolean isForAuction(long terms) {
        return (terms & FOR_AUCTION_BIT) != 0;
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
