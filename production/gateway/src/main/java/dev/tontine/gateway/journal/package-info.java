/** Each FIX login's reports on a gateway's disk, and their replication between gateways. */
@NullMarked
package dev.tontine.gateway.journal;

import org.jspecify.annotations.NullMarked;
