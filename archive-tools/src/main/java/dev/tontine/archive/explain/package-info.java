/** Explains an order's history, or how a trade came about. Start at {@link dev.tontine.archive.explain.Explanation}. */
@NullMarked
package dev.tontine.archive.explain;

import org.jspecify.annotations.NullMarked;
