/** OPT: the market-maker guarantee of Release 34-62598, and the self-trade prevention of Release 34-66386. */
@Internal
@NullMarked
package dev.tontine.engine.options;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
