/** Reads commands, refuses those at fault before anything changes, and hands the rest to the rules. */
@Internal
@NullMarked
package dev.tontine.engine.command;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
