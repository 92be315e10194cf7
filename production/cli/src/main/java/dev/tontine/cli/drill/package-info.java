/** The commands that run the demo and the failover drills. */
@NullMarked
package dev.tontine.cli.drill;

import org.jspecify.annotations.NullMarked;
