/** One member of the cluster as a process: its config, its directory, and Aeron around the replicated state. */
@NullMarked
package dev.tontine.node;

import org.jspecify.annotations.NullMarked;
