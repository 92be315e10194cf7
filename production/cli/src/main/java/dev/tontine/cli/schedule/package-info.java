/** {@code tontine schedule}. */
@NullMarked
package dev.tontine.cli.schedule;

import org.jspecify.annotations.NullMarked;
