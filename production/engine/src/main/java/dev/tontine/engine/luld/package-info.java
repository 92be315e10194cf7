/** LULD: the price bands, limit states and pauses of the Limit Up-Limit Down Plan. */
@Internal
@NullMarked
package dev.tontine.engine.luld;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
