/** Tells an order's life, or how a trade came about, in sentences. Start at {@link dev.tontine.archive.explain.Explanation}. */
@NullMarked
package dev.tontine.archive.explain;

import org.jspecify.annotations.NullMarked;
