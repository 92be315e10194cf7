/**
 * Runs Aeron's consensus module, and corrects it from outside where it falls short of Raft or of a venue's needs. {@code
 * docs/aeron.md} lists the corrections. Start at {@link dev.tontine.node.consensus.ConsensusAgent}.
 */
@NullMarked
package dev.tontine.node.consensus;

import org.jspecify.annotations.NullMarked;
