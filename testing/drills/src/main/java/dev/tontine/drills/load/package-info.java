/** Steady simulated trading through the SDK, with a journal of what each client sent and received. */
@NullMarked
package dev.tontine.drills.load;

import org.jspecify.annotations.NullMarked;
