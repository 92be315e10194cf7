/** An admitted order's lifecycle: entering, being replaced, and trading while it rests. */
@Internal
@NullMarked
package dev.tontine.engine.lifecycle;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
