/** The two ways that shares leave an order here: they trade, or they are cancelled. */
@Internal
@NullMarked
package dev.tontine.engine.execution;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
