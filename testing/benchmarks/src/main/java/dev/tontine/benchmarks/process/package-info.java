/** The processes that are measured: which release they run, and when they have warmed up or gone idle. */
@NullMarked
package dev.tontine.benchmarks.process;

import org.jspecify.annotations.NullMarked;
