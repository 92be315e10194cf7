/** Three nodes and the SDK, beside a bare echo on the same Aeron settings; and the gateways and the desk on such nodes. */
@NullMarked
package dev.tontine.benchmarks.cluster;

import org.jspecify.annotations.NullMarked;
