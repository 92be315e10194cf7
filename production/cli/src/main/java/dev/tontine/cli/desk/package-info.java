/** {@code tontine venue} and {@code tontine console}. */
@NullMarked
package dev.tontine.cli.desk;

import org.jspecify.annotations.NullMarked;
