/** ORD-13: orders that never take. */
@Internal
@NullMarked
package dev.tontine.engine.postonly;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
