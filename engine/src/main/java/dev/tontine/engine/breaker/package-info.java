/** MWCB: the market-wide circuit breakers. */
@NullMarked
package dev.tontine.engine.breaker;

import org.jspecify.annotations.NullMarked;
