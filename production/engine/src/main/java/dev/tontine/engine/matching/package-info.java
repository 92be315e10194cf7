/** The one matching loop, for both sides and both markets. */
@Internal
@NullMarked
package dev.tontine.engine.matching;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
