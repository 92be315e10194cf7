package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** The spare parts that all the books of a venue share, so that levels come and go without allocating. */
final class BookParts {
    private static final int MOST_SPREAD = Spares.MOST_SMALL / 4;

    private final Spares<Ladder> ladders = new Spares<>(Spares.MOST_SMALL);
    private final Spares<Level> levels = new Spares<>(Spares.MOST_SMALL);
    private final Spares<Branch> branches = new Spares<>(Spares.MOST_SMALL);
    private final Spares<@Nullable TreeNode[]> packedSlots = new Spares<>(MOST_SPREAD);
    private final Spares<@Nullable TreeNode[]> spreadSlots = new Spares<>(MOST_SPREAD);
    private final Spares<OrderList> lists = new Spares<>(Spares.MOST_SMALL);

    OrderList takeList() {
        OrderList spare = lists.take();
        return spare != null ? spare : new OrderList();
    }

    Ladder takeLadder(boolean highestFirst, boolean halfTicks) {
        Ladder spare = ladders.take();
        return (spare != null ? spare : new Ladder(this)).startOver(highestFirst, halfTicks);
    }

    Level takeLevel(long key) {
        Level spare = levels.take();
        Level level = spare != null ? spare : new Level();
        level.key = key;
        return level;
    }

    Branch takeBranch() {
        Branch spare = branches.take();
        return spare != null ? spare : new Branch();
    }

    /** Empty slots for a branch's children. */
    @Nullable
    TreeNode[] takeSlots(int count) {
        @Nullable TreeNode[] spare = slotsOf(count).take();
        return spare != null ? spare : new TreeNode[count];
    }

    void keep(OrderList list) {
        list.clear();
        lists.keep(list);
    }

    void keep(Ladder ladder) {
        ladders.keep(ladder);
    }

    void keep(Level level) {
        assert level.first == null && level.qty == 0 : "a level's total must follow its entries";
        level.parent = null;
        levels.keep(level);
    }

    void keep(Branch branch) {
        branch.parent = null;
        branches.keep(branch);
    }

    void keep(@Nullable TreeNode[] slots) {
        slotsOf(slots.length).keep(slots);
    }

    private Spares<@Nullable TreeNode[]> slotsOf(int count) {
        return count == Branch.SPREAD_SLOTS ? spreadSlots : packedSlots;
    }
}
