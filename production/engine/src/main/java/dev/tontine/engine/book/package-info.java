/** The engine's state: instruments, firms, orders and the structures that rank them. The rules live in the packages beside it. */
@Internal
@NullMarked
package dev.tontine.engine.book;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
