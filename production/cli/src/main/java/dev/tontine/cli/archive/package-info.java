/** {@code tontine archive}: questions put to a node's recorded log, and the care of it. */
@NullMarked
package dev.tontine.cli.archive;

import org.jspecify.annotations.NullMarked;
