/** ORD-16: stop and stop-limit orders. */
@NullMarked
package dev.tontine.engine.stop;

import org.jspecify.annotations.NullMarked;
