/** DAY-2 and DAY-3: the auctions that open, reopen and close trading. */
@NullMarked
package dev.tontine.engine.auction;

import org.jspecify.annotations.NullMarked;
