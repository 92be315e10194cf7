/** The one matching loop, for both sides and both markets. */
@NullMarked
package dev.tontine.engine.matching;

import org.jspecify.annotations.NullMarked;
