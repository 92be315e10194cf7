/** ORD-14: orders pegged to the NBBO. */
@NullMarked
package dev.tontine.engine.peg;

import org.jspecify.annotations.NullMarked;
