/** ORD-9: sending shares to other venues, and taking their answers. */
@Internal
@NullMarked
package dev.tontine.engine.routing;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
