/** A session's orders as its reports have left them, and what the firm is told of each. */
@NullMarked
package dev.tontine.gateway.ledger;

import org.jspecify.annotations.NullMarked;
