/** The engine's state: instruments, firms, orders and the structures that rank them. The rules live in the packages beside it. */
@NullMarked
package dev.tontine.engine.book;

import org.jspecify.annotations.NullMarked;
