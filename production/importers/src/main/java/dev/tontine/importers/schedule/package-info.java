/** Reads a venue's hours and holidays, and gives each day's phase changes. */
@NullMarked
package dev.tontine.importers.schedule;

import org.jspecify.annotations.NullMarked;
