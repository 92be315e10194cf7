/** The {@code tontine bench} command. */
@NullMarked
package dev.tontine.benchmarks;

import org.jspecify.annotations.NullMarked;
