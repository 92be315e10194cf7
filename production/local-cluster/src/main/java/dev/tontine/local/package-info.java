/** Three nodes and two gateways on this machine, for trying the venue out and for tests, drills and benchmarks. */
@NullMarked
package dev.tontine.local;

import org.jspecify.annotations.NullMarked;
