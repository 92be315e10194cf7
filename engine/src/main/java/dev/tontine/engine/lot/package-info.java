/** LOT: changing the round lot and the tick. What they mean for the NBBO and for refills is in the book. */
@NullMarked
package dev.tontine.engine.lot;

import org.jspecify.annotations.NullMarked;
