/** The two ways that shares leave an order here: they trade, or they are cancelled. */
@NullMarked
package dev.tontine.engine.execution;

import org.jspecify.annotations.NullMarked;
