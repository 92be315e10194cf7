/** The {@code tontine} command. Each subcommand is a class of its own, listed in {@link dev.tontine.cli.Tontine}. */
@NullMarked
package dev.tontine.cli;

import org.jspecify.annotations.NullMarked;
