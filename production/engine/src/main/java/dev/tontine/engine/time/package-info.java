/** DAY-7 and ORD-17: what falls due, and what ends a command. */
@Internal
@NullMarked
package dev.tontine.engine.time;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
