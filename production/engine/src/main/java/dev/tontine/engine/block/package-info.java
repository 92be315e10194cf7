/** BLK: the block facility of Release 34-60618. */
@Internal
@NullMarked
package dev.tontine.engine.block;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
