/** Reads commands, refuses those at fault before anything changes, and hands the rest to the rules. */
@NullMarked
package dev.tontine.engine.command;

import org.jspecify.annotations.NullMarked;
