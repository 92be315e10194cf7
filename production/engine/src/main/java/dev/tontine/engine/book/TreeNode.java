package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** A node of a {@link LevelTree}. */
abstract sealed class TreeNode permits Level, Branch {
    /** A level's {@link Rank}. For a branch, any rank that has the digits that all beneath it share. */
    long rank;

    @Nullable
    Branch parent;
}
