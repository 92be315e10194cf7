/** The engine beside exchange-core, and by itself on the rules that exchange-core lacks. */
@NullMarked
package dev.tontine.benchmarks.engine;

import org.jspecify.annotations.NullMarked;
