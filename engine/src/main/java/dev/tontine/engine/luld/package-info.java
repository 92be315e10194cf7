/** LULD: the price bands, limit states and pauses of the Limit Up-Limit Down Plan. */
@NullMarked
package dev.tontine.engine.luld;

import org.jspecify.annotations.NullMarked;
