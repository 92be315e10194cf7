/** What the notes in a node's log tell of FIX sessions. */
@NullMarked
package dev.tontine.archive.fix;

import org.jspecify.annotations.NullMarked;
