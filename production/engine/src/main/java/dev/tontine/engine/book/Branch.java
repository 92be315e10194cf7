package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * An inner node of a {@link LevelTree}, whose children's ranks first differ in one six-bit digit. A few children are
 * packed in digit order, so that scattered prices take little memory. More are spread over a slot for each digit, so
 * that dense prices are found at once.
 */
final class Branch extends TreeNode {
    static final int SPREAD_SLOTS = 64;
    static final int PACKED_SLOTS = 6;

    /** Prices a cent apart differ at this bit or above, so digits are counted from it. */
    static final int CENT_BITS = 13;

    private static final int DIGIT_BITS = 6;
    private static final int LOWEST_SHIFT = CENT_BITS % DIGIT_BITS;
    // Well under the size at which a branch spreads, so that one level coming and going does not repack it each time.
    private static final int FEW_ENOUGH_TO_PACK = 4;

    @Nullable
    TreeNode[] children = new TreeNode[PACKED_SLOTS];

    private long digits;
    private int shift;

    /** Makes this the parent of two nodes, neither of which belongs beneath the other. */
    void join(TreeNode one, TreeNode other) {
        assert !isSpread() && (one.rank ^ other.rank) >>> LOWEST_SHIFT != 0;
        rank = one.rank;
        int differingBit = Long.SIZE - 1 - Long.numberOfLeadingZeros(one.rank ^ other.rank);
        shift = differingBit - (differingBit - LOWEST_SHIFT) % DIGIT_BITS;
        digits = 1L << digitOf(one.rank) | 1L << digitOf(other.rank);
        set(one);
        set(other);
    }

    /** Whether a rank belongs beneath this branch. */
    boolean covers(long candidate) {
        return (candidate ^ rank) >>> shift < SPREAD_SLOTS;
    }

    /** The child that has the same digit as a rank. */
    @Nullable
    TreeNode childFor(long wanted) {
        int digit = digitOf(wanted);
        if (isSpread()) {
            return children[digit];
        }
        return (digits & 1L << digit) == 0 ? null : children[packedSlotOf(digit)];
    }

    TreeNode firstChild() {
        return firstOf(digits);
    }

    /** The first child whose digit is later than a rank's. */
    @Nullable
    TreeNode childAfter(long earlier) {
        long later = digits & -2L << digitOf(earlier);
        return later == 0 ? null : firstOf(later);
    }

    int childCount() {
        return Long.bitCount(digits);
    }

    /** Adds a child at a digit that has none. */
    void add(TreeNode child, BookPools pools) {
        if (!isSpread() && childCount() == PACKED_SLOTS) {
            moveTo(pools.takeSlots(SPREAD_SLOTS), pools);
        }
        int digit = digitOf(child.rank);
        assert covers(child.rank) && (digits & 1L << digit) == 0;
        if (!isSpread()) {
            for (int slot = childCount(), gap = packedSlotOf(digit); slot > gap; slot--) {
                children[slot] = children[slot - 1];
            }
        }
        digits |= 1L << digit;
        set(child);
    }

    /** Puts a child in the slot of its digit. */
    void set(TreeNode child) {
        children[slotOf(digitOf(child.rank))] = child;
        child.parent = this;
    }

    void remove(TreeNode child, BookPools pools) {
        int digit = digitOf(child.rank);
        digits &= ~(1L << digit);
        int slot = slotOf(digit);
        if (!isSpread()) {
            for (; slot < childCount(); slot++) {
                children[slot] = children[slot + 1];
            }
        }
        children[slot] = null;
        if (isSpread() && childCount() == FEW_ENOUGH_TO_PACK) {
            moveTo(pools.takeSlots(PACKED_SLOTS), pools);
        }
    }

    /** Empties a branch that has one child left, and gives that child. */
    TreeNode dissolve() {
        assert !isSpread() && childCount() == 1;
        TreeNode only = requireNonNull(children[0]);
        children[0] = null;
        return only;
    }

    private boolean isSpread() {
        return children.length == SPREAD_SLOTS;
    }

    private int digitOf(long anyRank) {
        return (int) (anyRank >>> shift) & (SPREAD_SLOTS - 1);
    }

    private int slotOf(int digit) {
        return isSpread() ? digit : packedSlotOf(digit);
    }

    private int packedSlotOf(int digit) {
        return Long.bitCount(digits & ((1L << digit) - 1));
    }

    private TreeNode firstOf(long someDigits) {
        return requireNonNull(children[slotOf(Long.numberOfTrailingZeros(someDigits))]);
    }

    private void moveTo(@Nullable TreeNode[] slots, BookPools pools) {
        boolean spreads = !isSpread();
        int packed = 0;
        for (long rest = digits; rest != 0; rest &= rest - 1, packed++) {
            int digit = Long.numberOfTrailingZeros(rest);
            slots[spreads ? digit : packed] = children[spreads ? packed : digit];
            children[spreads ? packed : digit] = null;
        }
        pools.release(children);
        children = slots;
    }
}
