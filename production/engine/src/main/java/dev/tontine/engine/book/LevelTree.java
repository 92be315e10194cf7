package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/**
 * Levels by rank, in a radix tree. It branches only where ranks differ, so it has fewer branches than levels however
 * they are scattered, and is never deeper than a rank has digits. A large tree also keeps a table of the levels last
 * found, so that a dense book is not searched at all.
 */
class LevelTree {
    static final int RECENT_SLOTS = 1024;

    private static final int LARGE = 32;

    final BookPools pools;

    private @Nullable TreeNode root;
    private @Nullable Level @Nullable [] recent;
    private int size;

    LevelTree(BookPools pools) {
        this.pools = pools;
    }

    /** The level of a rank, which is made if there is none. */
    final Level findOrInsert(long rank) {
        Level level = recent == null ? null : recent[recentSlotOf(rank)];
        return level != null && level.rank == rank ? level : searchOrInsert(rank);
    }

    final @Nullable TreeNode recentOrRoot(long rank) {
        Level level = recent == null ? null : recent[recentSlotOf(rank)];
        return level != null ? level : root;
    }

    final @Nullable Level search(long rank) {
        TreeNode node = root;
        while (node instanceof Branch branch) {
            node = branch.childFor(rank);
        }
        return node != null && node.rank == rank ? (Level) node : null;
    }

    /** The next level after one that is in the tree. */
    final @Nullable Level successorOf(Level level) {
        for (Branch above = level.parent; above != null; above = above.parent) {
            TreeNode node = above.childAfter(level.rank);
            if (node != null) {
                while (node instanceof Branch branch) {
                    node = branch.firstChild();
                }
                return (Level) node;
            }
        }
        return null;
    }

    /** Adds a level whose rank no other has. */
    final void insert(Level level) {
        Level found = findOrAttach(level.rank, level);
        assert found == level;
    }

    final void delete(Level level) {
        Branch parent = level.parent;
        if (parent == null) {
            root = null;
        } else {
            level.parent = null;
            parent.remove(level, pools);
            if (parent.childCount() == 1) {
                attach(parent.dissolve(), parent.parent);
                pools.release(parent);
            }
        }
        size--;
        if (recent != null) {
            forget(level, recent);
        }
    }

    private Level searchOrInsert(long rank) {
        Level level = findOrAttach(rank, null);
        if (recent == null && size >= LARGE) {
            recent = pools.takeRecentLevels();
        }
        if (recent != null) {
            recent[recentSlotOf(rank)] = level;
        }
        return level;
    }

    /** Returns the level of a rank. If there is none, it adds the given level, or else a new one. */
    private Level findOrAttach(long rank, @Nullable Level given) {
        Branch parent = null;
        TreeNode node = root;
        while (node instanceof Branch branch && branch.covers(rank)) {
            parent = branch;
            node = branch.childFor(rank);
        }
        if (node instanceof Level found && found.rank == rank) {
            return found;
        }
        Level level = given != null ? given : pools.takeLevel(rank);
        if (node != null) {
            Branch fork = pools.takeBranch();
            fork.join(node, level);
            attach(fork, parent);
        } else if (parent != null) {
            parent.add(level, pools);
        } else {
            root = level;
        }
        size++;
        return level;
    }

    /** Attaches a node in place of the child that has its digit, or as the root. */
    private void attach(TreeNode node, @Nullable Branch parent) {
        if (parent != null) {
            parent.set(node);
        } else {
            root = node;
            node.parent = null;
        }
    }

    private void forget(Level level, @Nullable Level[] table) {
        table[recentSlotOf(level.rank)] = null;
        if (size == 0) {
            pools.releaseRecentLevels(table);
            recent = null;
        }
    }

    private static int recentSlotOf(long rank) {
        return (int) (rank >>> Branch.CENT_BITS) & (RECENT_SLOTS - 1);
    }
}
