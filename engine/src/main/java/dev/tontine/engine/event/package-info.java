/** Writes events as SBE, and hashes them. */
@NullMarked
package dev.tontine.engine.event;

import org.jspecify.annotations.NullMarked;
