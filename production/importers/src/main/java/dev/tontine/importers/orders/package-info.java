/** Turns ITCH and LOBSTER data back into order scripts. */
@NullMarked
package dev.tontine.importers.orders;

import org.jspecify.annotations.NullMarked;
