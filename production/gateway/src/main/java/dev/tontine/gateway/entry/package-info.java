/** Translates a firm's FIX requests into the engine's commands. */
@NullMarked
package dev.tontine.gateway.entry;

import org.jspecify.annotations.NullMarked;
