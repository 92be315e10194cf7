/** BLK: the block facility of Release 34-60618. */
@NullMarked
package dev.tontine.engine.block;

import org.jspecify.annotations.NullMarked;
