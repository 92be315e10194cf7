/** The only tools that write to a node's files or keep a copy of them: backup, restore and purge. */
@NullMarked
package dev.tontine.archive.backup;

import org.jspecify.annotations.NullMarked;
