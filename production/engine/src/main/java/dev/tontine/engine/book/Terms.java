package dev.tontine.engine.book;

import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.Arrays;

/**
 * Reads an order's eight one-byte terms, which the engine keeps packed in one {@code long}. From the lowest byte up
 * they are side, order type, time in force, self-trade mode, ISO, locate, short-sale handling and capacity.
 *
 * <p>{@code NewOrder} and {@code Accepted} have those bytes in the same order, so one load reads all the terms from a
 * command, and one store echoes them in its event.
 */
public final class Terms {
    // The position of each term's byte, in bits.
    private static final int SIDE = 0;
    private static final int TYPE = shiftOf(NewOrderDecoder.orderTypeEncodingOffset());
    private static final int TIF = shiftOf(NewOrderDecoder.tifEncodingOffset());
    private static final int STP = shiftOf(NewOrderDecoder.stpEncodingOffset());
    private static final int ISO = shiftOf(NewOrderDecoder.isoEncodingOffset());
    private static final int LOCATE = shiftOf(NewOrderDecoder.locateEncodingOffset());
    private static final int SSR = shiftOf(NewOrderDecoder.ssrEncodingOffset());
    private static final int CAPACITY = shiftOf(NewOrderDecoder.capacityEncodingOffset());

    private static final long SIDE_MASK = pack(0xFF, SIDE);
    private static final long TYPE_MASK = pack(0xFF, TYPE);
    private static final long TIF_MASK = pack(0xFF, TIF);
    private static final long LOCATE_MASK = pack(0xFF, LOCATE);

    // Enum values shifted into place. The JIT compiler folds these as constants, which it cannot do for value().
    private static final long SHORT = pack(Side.SHORT.value(), SIDE);
    private static final long MARKET = pack(OrderType.MARKET.value(), TYPE);
    private static final long MIDPOINT = pack(OrderType.MPL.value(), TYPE);
    private static final long BLOCK = pack(OrderType.BLOCK.value(), TYPE);
    private static final long FILL_OR_KILL = pack(TimeInForce.FOK.value(), TIF);
    private static final long LOCATED = pack(1, LOCATE);
    private static final int PEGS = setOf(OrderType.PEG_PRIMARY, OrderType.PEG_MARKET);

    // The schema numbers these pairs so that each shares a bit that no other value of its enum has.
    private static final long SHORT_SALE_BIT = pack(Side.SHORT.value() & Side.SHORT_EXEMPT.value(), SIDE);
    private static final long IMMEDIATE_BIT = pack(TimeInForce.IOC.value() & TimeInForce.FOK.value(), TIF);
    private static final long FOR_AUCTION_BIT = pack(TimeInForce.OPEN.value() & TimeInForce.CLOSE.value(), TIF);

    private static final long HIGH_BIT_OF_EACH_BYTE = 0x8080_8080_8080_8080L;
    private static final long MAX_VALUES_IN_RULES_1 = of(Side.SHORT_EXEMPT, OrderType.MPL, true)
            | pack(TimeInForce.CLOSE.value(), TIF)
            | pack(SelfTradeMode.BOTH.value(), STP)
            | pack(1, ISO)
            | pack(1, SSR)
            | pack(1, CAPACITY);

    private static final Side[] SIDES = Side.values();
    private static final OrderType[] TYPES = OrderType.values();
    private static final SelfTradeMode[] STPS = SelfTradeMode.values();

    private Terms() {}

    /** The terms of a day order with no modifier. */
    public static long of(Side side, OrderType type, boolean located) {
        return withMarking(pack(type.value(), TYPE), side, located);
    }

    /** Replaces the side, which includes the short-sale marking, and the locate flag. */
    public static long withMarking(long terms, Side side, boolean located) {
        return (terms & ~(SIDE_MASK | LOCATE_MASK)) | pack(side.value(), SIDE) | (located ? LOCATED : 0);
    }

    /** Maps a peg to {@code pl} and {@code gtt} to {@code gtc}, so that the checks of rules 1 serve for them too. */
    public static long toRules1(long terms) {
        boolean peg = is(terms, OrderType.PEG_PRIMARY) || is(terms, OrderType.PEG_MARKET);
        int type = peg ? OrderType.PL.value() : unpack(terms, TYPE);
        int tif = unpack(terms, TIF) == TimeInForce.GTT.value() ? TimeInForce.GTC.value() : unpack(terms, TIF);
        return (terms & ~(TYPE_MASK | TIF_MASK)) | pack(type, TYPE) | pack(tif, TIF);
    }

    /** The index of the first term whose value a command may not have under rules 1, or 8 if all are in range. */
    public static int firstOutOfRange(long terms) {
        // Adding 127 less its maximum sets a byte's high bit only if the byte is over that maximum. The OR catches a
        // byte whose high bit was set already.
        long tooHigh = ((terms + (~HIGH_BIT_OF_EACH_BYTE - MAX_VALUES_IN_RULES_1)) | terms) & HIGH_BIT_OF_EACH_BYTE;
        return tooHigh == 0 ? Long.BYTES : Long.numberOfTrailingZeros(tooHigh) / Byte.SIZE;
    }

    /** A bit set of order types, for {@link #hasTypeIn}. */
    public static int setOf(OrderType... types) {
        return Arrays.stream(types).mapToInt(type -> 1 << type.value()).sum();
    }

    /** A bit set of times in force, for {@link #hasTifIn}. */
    public static int setOf(TimeInForce... tifs) {
        return Arrays.stream(tifs).mapToInt(tif -> 1 << tif.value()).sum();
    }

    public static boolean hasTypeIn(long terms, int types) {
        // A limit order's type is 0. For that common case, the JIT compiler folds the answer to a constant.
        return (terms & TYPE_MASK) == 0 ? (types & 1) != 0 : (types >>> unpack(terms, TYPE) & 1) != 0;
    }

    public static boolean hasTifIn(long terms, int tifs) {
        return (tifs >>> unpack(terms, TIF) & 1) != 0;
    }

    public static int typeValue(long terms) {
        return unpack(terms, TYPE);
    }

    public static boolean isMarket(long terms) {
        return (terms & TYPE_MASK) == MARKET;
    }

    public static boolean isMidpoint(long terms) {
        return (terms & TYPE_MASK) == MIDPOINT;
    }

    public static boolean isBlock(long terms) {
        return (terms & TYPE_MASK) == BLOCK;
    }

    public static boolean isPeg(long terms) {
        return hasTypeIn(terms, PEGS);
    }

    public static boolean isFillOrKill(long terms) {
        return (terms & TIF_MASK) == FILL_OR_KILL;
    }

    /** Whether the side is {@code short}. False for {@code short-exempt}. */
    public static boolean isShort(long terms) {
        return (terms & SIDE_MASK) == SHORT;
    }

    /** Whether the side is {@code short} or {@code short-exempt}, and the order has no locate. */
    public static boolean isShortSaleWithoutLocate(long terms) {
        return (terms & (SHORT_SALE_BIT | LOCATED)) == SHORT_SALE_BIT;
    }

    public static Side side(long terms) {
        return SIDES[unpack(terms, SIDE)];
    }

    public static int sideValue(long terms) {
        return unpack(terms, SIDE);
    }

    public static boolean is(long terms, OrderType type) {
        return unpack(terms, TYPE) == type.value();
    }

    public static boolean isBuy(long terms) {
        return (terms & SIDE_MASK) == 0;
    }

    public static OrderType type(long terms) {
        return TYPES[unpack(terms, TYPE)];
    }

    public static TimeInForce tif(long terms) {
        return TimeInForce.get((short) unpack(terms, TIF));
    }

    /** Whether the time in force is {@code ioc} or {@code fok}. */
    public static boolean isImmediate(long terms) {
        return (terms & IMMEDIATE_BIT) != 0;
    }

    /** Whether the time in force is {@code open} or {@code close}. */
    public static boolean isForAuction(long terms) {
        return (terms & FOR_AUCTION_BIT) != 0;
    }

    public static SelfTradeMode stp(long terms) {
        return STPS[unpack(terms, STP)];
    }

    public static boolean hasStp(long terms) {
        return unpack(terms, STP) != 0;
    }

    public static boolean isIso(long terms) {
        return unpack(terms, ISO) != 0;
    }

    public static boolean isLocated(long terms) {
        return unpack(terms, LOCATE) != 0;
    }

    public static boolean rejectsUnderShortSaleTest(long terms) {
        return unpack(terms, SSR) != 0;
    }

    public static boolean isCustomer(long terms) {
        return unpack(terms, CAPACITY) != 0;
    }

    private static long pack(int value, int shift) {
        return (long) value << shift;
    }

    private static int unpack(long terms, int shift) {
        return (int) (terms >>> shift) & 0xFF;
    }

    private static int shiftOf(int encodingOffset) {
        return (encodingOffset - NewOrderDecoder.sideEncodingOffset()) * Byte.SIZE;
    }
}
