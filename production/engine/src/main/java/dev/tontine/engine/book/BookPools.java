package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** The spare parts that all the books of a venue share, so that levels come and go without allocating. */
final class BookPools {
    private static final int MAX_SPREAD = ObjectPool.MAX_SMALL / 4;
    private static final int MAX_TABLES_OF_RECENT_LEVELS = 2048;

    private final ObjectPool<Ladder> ladders = new ObjectPool<>(ObjectPool.MAX_SMALL);

    private final ObjectPool<Branch> branches = new ObjectPool<>(ObjectPool.MAX_SMALL);
    private final ObjectPool<@Nullable TreeNode[]> packedSlots = new ObjectPool<>(MAX_SPREAD);
    private final ObjectPool<@Nullable TreeNode[]> spreadSlots = new ObjectPool<>(MAX_SPREAD);
    private final ObjectPool<OrderList> lists = new ObjectPool<>(ObjectPool.MAX_SMALL);

    private final ObjectPool<@Nullable Level[]> recentLevels = new ObjectPool<>(MAX_TABLES_OF_RECENT_LEVELS);
    private int recentLevelsMade;
    // Levels are taken so often that they are linked through themselves.
    private @Nullable Level spareLevel;
    private int spareLevels;

    OrderList takeList() {
        OrderList spare = lists.take();
        return spare != null ? spare : new OrderList();
    }

    Ladder takeLadder(boolean highestFirst) {
        Ladder spare = ladders.take();
        return (spare != null ? spare : new Ladder(this)).startOver(highestFirst);
    }

    Level takeLevel(long rank) {
        Level level = spareLevel;
        if (level == null) {
            level = new Level();
        } else {
            spareLevel = level.next;
            spareLevels--;
            level.next = null;
        }
        level.rank = rank;
        return level;
    }

    /** An empty table for a large tree, unless the venue has made as many as it will. */
    @Nullable
    Level @Nullable [] takeRecentLevels() {
        @Nullable Level[] spare = recentLevels.take();
        if (spare != null || recentLevelsMade == MAX_TABLES_OF_RECENT_LEVELS) {
            return spare;
        }
        recentLevelsMade++;
        return new Level[LevelTree.RECENT_SLOTS];
    }

    void keepRecentLevels(@Nullable Level[] emptyTable) {
        recentLevels.keep(emptyTable);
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
        if (spareLevels < ObjectPool.MAX_SMALL) {
            level.next = spareLevel;
            spareLevel = level;
            spareLevels++;
        } else {
            level.next = null;
        }
    }

    void keep(Branch branch) {
        branch.parent = null;
        branches.keep(branch);
    }

    void keep(@Nullable TreeNode[] slots) {
        slotsOf(slots.length).keep(slots);
    }

    private ObjectPool<@Nullable TreeNode[]> slotsOf(int count) {
        return count == Branch.SPREAD_SLOTS ? spreadSlots : packedSlots;
    }
}
