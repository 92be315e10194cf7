/** The working price of each type of order (ORD-1 to ORD-8, SHO-6), and re-pricing as the market moves. */
@Internal
@NullMarked
package dev.tontine.engine.pricing;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
