package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** The object pools that all the books of a venue share, so that levels come and go without allocating. */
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
    // Levels are recycled so often that their pool is an intrusive list.
    private @Nullable Level freeLevel;
    private int freeLevelCount;

    OrderList takeList() {
        OrderList recycled = lists.take();
        return recycled != null ? recycled : new OrderList();
    }

    Ladder takeLadder(boolean highestFirst) {
        Ladder recycled = ladders.take();
        return (recycled != null ? recycled : new Ladder(this)).reset(highestFirst);
    }

    Level takeLevel(long rank) {
        Level level = freeLevel;
        if (level == null) {
            level = new Level();
        } else {
            freeLevel = level.next;
            freeLevelCount--;
            level.next = null;
        }
        level.rank = rank;
        return level;
    }

    /** An empty cache of recent levels for a large tree, or null if the venue has reached its limit of such caches. */
    @Nullable
    Level @Nullable [] takeRecentLevels() {
        @Nullable Level[] recycled = recentLevels.take();
        if (recycled != null || recentLevelsMade == MAX_TABLES_OF_RECENT_LEVELS) {
            return recycled;
        }
        recentLevelsMade++;
        return new Level[LevelTree.RECENT_SLOTS];
    }

    void releaseRecentLevels(@Nullable Level[] emptyTable) {
        recentLevels.release(emptyTable);
    }

    Branch takeBranch() {
        Branch recycled = branches.take();
        return recycled != null ? recycled : new Branch();
    }

    /** Empty slots for a branch's children. */
    @Nullable
    TreeNode[] takeSlots(int count) {
        @Nullable TreeNode[] recycled = slotsOf(count).take();
        return recycled != null ? recycled : new TreeNode[count];
    }

    void release(OrderList list) {
        list.clear();
        lists.release(list);
    }

    void release(Ladder ladder) {
        ladders.release(ladder);
    }

    void release(Level level) {
        assert level.first == null && level.qty == 0 : "a level's total must follow its entries";
        if (freeLevelCount < ObjectPool.MAX_SMALL) {
            level.next = freeLevel;
            freeLevel = level;
            freeLevelCount++;
        } else {
            level.next = null;
        }
    }

    void release(Branch branch) {
        branch.parent = null;
        branches.release(branch);
    }

    void release(@Nullable TreeNode[] slots) {
        slotsOf(slots.length).release(slots);
    }

    private ObjectPool<@Nullable TreeNode[]> slotsOf(int count) {
        return count == Branch.SPREAD_SLOTS ? spreadSlots : packedSlots;
    }
}
