/** The process of one cluster member, which runs Aeron around the replicated state. Start at {@link dev.tontine.node.Node}. */
@NullMarked
package dev.tontine.node;

import org.jspecify.annotations.NullMarked;
