/** A running node's status, in shared memory, where any process on its host can read it. */
@NullMarked
package dev.tontine.node.status;

import org.jspecify.annotations.NullMarked;
