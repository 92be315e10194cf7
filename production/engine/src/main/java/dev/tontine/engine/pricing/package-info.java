/** Where each type of order works (ORD-1 to ORD-8, SHO-6), and keeping it there as the market moves. */
@Internal
@NullMarked
package dev.tontine.engine.pricing;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
