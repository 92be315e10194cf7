/** The FIX session layer. Every message goes through a note, so the sequence numbers follow from the replicated log. */
@NullMarked
package dev.tontine.gateway.session;

import org.jspecify.annotations.NullMarked;
