/**
 * Snapshots that do not pause trading. The leader marks a position in the log. Each node then has a child process rebuild
 * the state at that position from its last snapshot and its log. Start at {@link dev.tontine.node.snapshot.Snapshotter}.
 */
@NullMarked
package dev.tontine.node.snapshot;

import org.jspecify.annotations.NullMarked;
