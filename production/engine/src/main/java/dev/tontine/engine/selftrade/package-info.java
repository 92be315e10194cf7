/** STP: self-trade prevention for equities, from Release 34-60191. */
@Internal
@NullMarked
package dev.tontine.engine.selftrade;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
