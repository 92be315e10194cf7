/** A session's orders as rebuilt from its reports, and the messages that tell the firm about them. */
@NullMarked
package dev.tontine.gateway.ledger;

import org.jspecify.annotations.NullMarked;
