/** The commands that watch a running venue's market, or simulate the markets around it. */
@NullMarked
package dev.tontine.cli.market;

import org.jspecify.annotations.NullMarked;
