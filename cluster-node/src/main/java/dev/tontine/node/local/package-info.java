/** Three node processes on this machine, for trying the venue out and for tests, drills and benchmarks. */
@NullMarked
package dev.tontine.node.local;

import org.jspecify.annotations.NullMarked;
