/** DAY-9: the freeze of closing orders, and the imbalance that it publishes. */
@Internal
@NullMarked
package dev.tontine.engine.freeze;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
