/** ORD-14: orders pegged to the NBBO. */
@Internal
@NullMarked
package dev.tontine.engine.peg;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
