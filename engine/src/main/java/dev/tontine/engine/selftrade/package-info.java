/** STP: self-trade prevention for equities, from Release 34-60191. */
@NullMarked
package dev.tontine.engine.selftrade;

import org.jspecify.annotations.NullMarked;
