/** The commands that benchmarks run, held as SBE bytes so that nothing is generated or parsed while the clock runs. */
@NullMarked
package dev.tontine.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
