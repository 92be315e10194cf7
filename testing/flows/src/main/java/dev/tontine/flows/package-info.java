/** Seeded, simulated order flow for tests, drills and the demo. Start at {@link dev.tontine.flows.Flow}. */
@NullMarked
package dev.tontine.flows;

import org.jspecify.annotations.NullMarked;
