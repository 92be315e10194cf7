/** Writes events as SBE, and hashes them. */
@Internal
@NullMarked
package dev.tontine.engine.event;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
