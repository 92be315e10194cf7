/**
 * The replicated state machine around the engine: logins, request numbers, report histories and snapshots. It knows
 * nothing of Aeron, so a node, the archive tools and a simulation all drive the same {@link
 * dev.tontine.node.state.Exchange}.
 */
@NullMarked
package dev.tontine.node.state;

import org.jspecify.annotations.NullMarked;
