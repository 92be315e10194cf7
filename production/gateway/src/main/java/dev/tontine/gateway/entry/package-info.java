/** A firm's requests, made into the engine's commands. */
@NullMarked
package dev.tontine.gateway.entry;

import org.jspecify.annotations.NullMarked;
