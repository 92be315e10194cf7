/** ORD-12: discretionary orders, of Release 34-63971. */
@Internal
@NullMarked
package dev.tontine.engine.discretion;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
