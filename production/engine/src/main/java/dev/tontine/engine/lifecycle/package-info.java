/** An order's way through the engine once it is admitted: entering, being replaced, and trading at rest. */
@Internal
@NullMarked
package dev.tontine.engine.lifecycle;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
