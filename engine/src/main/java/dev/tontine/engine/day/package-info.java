/** DAY: phases, halts, expiry and the schedule. */
@NullMarked
package dev.tontine.engine.day;

import org.jspecify.annotations.NullMarked;
