/** ORD-9: sending shares to other venues, and taking their answers. */
@NullMarked
package dev.tontine.engine.routing;

import org.jspecify.annotations.NullMarked;
