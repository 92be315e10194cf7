/** What the notes in a node's log tell of FIX sessions. */
@NullMarked
package dev.tontine.gateway.archive;

import org.jspecify.annotations.NullMarked;
