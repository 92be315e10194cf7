/** DAY-1, DAY-4 and DAY-5: phases, expiry and busts. */
@Internal
@NullMarked
package dev.tontine.engine.day;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
