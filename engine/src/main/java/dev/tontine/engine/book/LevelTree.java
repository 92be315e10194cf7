package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/**
 * Levels by key, lowest first, in a radix tree. It branches only where keys differ, so it has fewer branches than
 * levels however they are scattered, and is never deeper than a key has digits. A dense book is two branches deep.
 */
class LevelTree {
    private final BookParts parts;
    private @Nullable TreeNode root;

    LevelTree(BookParts parts) {
        this.parts = parts;
    }

    final @Nullable Level find(long key) {
        TreeNode node = root;
        while (node instanceof Branch branch) {
            node = branch.childFor(key);
        }
        return node != null && node.key == key ? (Level) node : null;
    }

    /** The next level after one that is in the tree. */
    public final @Nullable Level after(Level level) {
        for (Branch above = level.parent; above != null; above = above.parent) {
            TreeNode node = above.childAfter(level.key);
            if (node != null) {
                while (node instanceof Branch branch) {
                    node = branch.firstChild();
                }
                return (Level) node;
            }
        }
        return null;
    }

    /** Makes the level of a key that has none. */
    final Level insert(long key) {
        Level level = parts.takeLevel(key);
        Branch parent = null;
        TreeNode node = root;
        while (node instanceof Branch branch && branch.covers(key)) {
            parent = branch;
            node = branch.childFor(key);
        }
        if (node != null) {
            Branch fork = parts.takeBranch();
            fork.join(node, level);
            hang(fork, parent);
        } else if (parent != null) {
            parent.add(level, parts);
        } else {
            root = level;
        }
        return level;
    }

    /** Removes a level that has no entries. */
    final void delete(Level level) {
        Branch parent = level.parent;
        if (parent == null) {
            root = null;
        } else {
            parent.remove(level, parts);
            if (parent.childCount() == 1) {
                hang(parent.dissolve(), parent.parent);
                parts.keep(parent);
            }
        }
        parts.keep(level);
    }

    /** Puts a node in the place of the one that was on its path. */
    private void hang(TreeNode node, @Nullable Branch parent) {
        if (parent != null) {
            parent.set(node);
        } else {
            root = node;
            node.parent = null;
        }
    }
}
