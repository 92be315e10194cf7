/** Three nodes and the SDK, beside a bare echo on the same Aeron settings. */
@NullMarked
package dev.tontine.benchmarks.cluster;

import org.jspecify.annotations.NullMarked;
