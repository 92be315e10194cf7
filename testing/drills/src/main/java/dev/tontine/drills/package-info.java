/** Failover drills: real node processes under load, a fault, and the checks. */
@NullMarked
package dev.tontine.drills;

import org.jspecify.annotations.NullMarked;
