/** DAY-2 and DAY-3: the auctions that open, reopen and close trading. */
@Internal
@NullMarked
package dev.tontine.engine.auction;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
