/** SHO: the short-sale price test of Release 34-63971. */
@Internal
@NullMarked
package dev.tontine.engine.shortsale;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
