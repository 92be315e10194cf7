/** Reads commands, rejects invalid ones before anything changes, and passes the rest to the rules. */
@Internal
@NullMarked
package dev.tontine.engine.command;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
