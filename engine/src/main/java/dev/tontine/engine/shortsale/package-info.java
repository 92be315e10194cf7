/** SHO: the short-sale price test of Release 34-63971. */
@NullMarked
package dev.tontine.engine.shortsale;

import org.jspecify.annotations.NullMarked;
