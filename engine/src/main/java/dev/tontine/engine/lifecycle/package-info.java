/** An order's way through the engine once it is admitted: entering, being replaced, and trading at rest. */
@NullMarked
package dev.tontine.engine.lifecycle;

import org.jspecify.annotations.NullMarked;
