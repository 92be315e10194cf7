/**
 * Snapshots that stop nothing. The leader marks a place in the log, and each node then has a process of its own rebuild
 * the state there from its last snapshot and its log. Start at {@link dev.tontine.node.snapshot.Snapshotter}.
 */
@NullMarked
package dev.tontine.node.snapshot;

import org.jspecify.annotations.NullMarked;
