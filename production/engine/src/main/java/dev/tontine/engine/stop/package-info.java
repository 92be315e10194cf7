/** ORD-16: stop and stop-limit orders. */
@Internal
@NullMarked
package dev.tontine.engine.stop;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
