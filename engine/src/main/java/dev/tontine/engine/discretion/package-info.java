/** ORD-12: discretionary orders, of Release 34-63971. */
@NullMarked
package dev.tontine.engine.discretion;

import org.jspecify.annotations.NullMarked;
