/** Writes the state as small SBE records, and reads it back. What can be derived, such as indexes, is rebuilt and not written. */
@NullMarked
package dev.tontine.engine.snapshot;

import org.jspecify.annotations.NullMarked;
