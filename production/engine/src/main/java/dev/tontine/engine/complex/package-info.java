/** OPT-7 and OPT-8: complex orders, which trade against their legs' books, and may rest. */
@Internal
@NullMarked
package dev.tontine.engine.complex;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
