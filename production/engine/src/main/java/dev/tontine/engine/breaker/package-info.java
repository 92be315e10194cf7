/** MWCB: the market-wide circuit breakers. */
@Internal
@NullMarked
package dev.tontine.engine.breaker;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
