/** {@code tontine import}. */
@NullMarked
package dev.tontine.cli.imports;

import org.jspecify.annotations.NullMarked;
