/** Writes the state as small SBE records, and reads it back. What can be derived, such as indexes, is rebuilt and not written. */
@Internal
@NullMarked
package dev.tontine.engine.snapshot;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
