/** BLK-6 and BLK-8: the designated market maker's capital commitment schedule. */
@Internal
@NullMarked
package dev.tontine.engine.commitment;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
