/** DAY-9: the freeze of closing orders, and the imbalance that it publishes. */
@NullMarked
package dev.tontine.engine.freeze;

import org.jspecify.annotations.NullMarked;
