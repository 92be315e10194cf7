/** Turns exchange feeds back into order scripts. */
@NullMarked
package dev.tontine.cli.imports;

import org.jspecify.annotations.NullMarked;
