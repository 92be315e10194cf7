/** Runs a recorded log through the node's own state machine. Start at {@link dev.tontine.archive.replay.Replay}. */
@NullMarked
package dev.tontine.archive.replay;

import org.jspecify.annotations.NullMarked;
