/** The FIX session layer. All that it says goes through notes, so its numbers follow from the replicated log. */
@NullMarked
package dev.tontine.gateway.session;

import org.jspecify.annotations.NullMarked;
