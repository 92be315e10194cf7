/** RSK: the limits that an operator sets on a firm, and taking a firm's orders out of the market. */
@Internal
@NullMarked
package dev.tontine.engine.risk;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
