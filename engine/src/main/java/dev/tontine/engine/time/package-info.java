/** DAY-7 and ORD-17: what falls due, and what ends a command. */
@NullMarked
package dev.tontine.engine.time;

import org.jspecify.annotations.NullMarked;
