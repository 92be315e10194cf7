/** A FIX session as a gateway rebuilds it from a login's reports, and its connection to the cluster. */
@NullMarked
package dev.tontine.gateway.replica;

import org.jspecify.annotations.NullMarked;
