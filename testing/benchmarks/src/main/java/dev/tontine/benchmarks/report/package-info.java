/** How results are summed up and shown. */
@NullMarked
package dev.tontine.benchmarks.report;

import org.jspecify.annotations.NullMarked;
