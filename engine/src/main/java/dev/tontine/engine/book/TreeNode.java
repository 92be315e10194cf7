package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** A node of a {@link LevelTree}. */
abstract sealed class TreeNode permits Level, Branch {
    /** A level's own key. For a branch, any key that has the digits that all beneath it share. */
    long key;

    @Nullable
    Branch parent;
}
