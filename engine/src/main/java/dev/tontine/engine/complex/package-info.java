/** OPT-7: complex orders, which trade against their legs' books. */
@NullMarked
package dev.tontine.engine.complex;

import org.jspecify.annotations.NullMarked;
