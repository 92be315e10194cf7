/** Halts, whatever their cause: an operator (DAY-1), a pause, a breaker, an underlying (OPT-10) or an expiry. */
@Internal
@NullMarked
package dev.tontine.engine.halt;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
