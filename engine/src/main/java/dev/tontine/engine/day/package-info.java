/** DAY-1, DAY-4 and DAY-5: phases, expiry and busts. */
@NullMarked
package dev.tontine.engine.day;

import org.jspecify.annotations.NullMarked;
