/** {@code tontine archive}: the commands that query, back up, restore and purge a node's log. */
@NullMarked
package dev.tontine.cli.archive;

import org.jspecify.annotations.NullMarked;
