/** OPT-7 and OPT-8: complex orders, which trade against their legs' books, and may rest. */
@NullMarked
package dev.tontine.engine.complex;

import org.jspecify.annotations.NullMarked;
