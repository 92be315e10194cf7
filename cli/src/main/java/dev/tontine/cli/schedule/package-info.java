/** Turns a venue's hours and holidays into the command that loads its phase changes. */
@NullMarked
package dev.tontine.cli.schedule;

import org.jspecify.annotations.NullMarked;
