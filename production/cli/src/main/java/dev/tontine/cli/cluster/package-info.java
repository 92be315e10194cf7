/** The commands that run, inspect and talk to a cluster. */
@NullMarked
package dev.tontine.cli.cluster;

import org.jspecify.annotations.NullMarked;
