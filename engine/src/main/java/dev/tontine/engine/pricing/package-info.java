/** Where each type of order works (ORD-1 to ORD-8, SHO-6), and keeping it there as the market moves. */
@NullMarked
package dev.tontine.engine.pricing;

import org.jspecify.annotations.NullMarked;
