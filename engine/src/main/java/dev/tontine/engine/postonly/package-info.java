/** ORD-13: orders that never take. */
@NullMarked
package dev.tontine.engine.postonly;

import org.jspecify.annotations.NullMarked;
