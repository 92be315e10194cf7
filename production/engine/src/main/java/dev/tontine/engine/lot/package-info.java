/** LOT: changing the round lot and the tick. What they mean for the NBBO and for refills is in the book. */
@Internal
@NullMarked
package dev.tontine.engine.lot;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
