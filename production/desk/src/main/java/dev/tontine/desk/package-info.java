/** An operator's view of a running venue, and commands that assume nothing. */
@NullMarked
package dev.tontine.desk;

import org.jspecify.annotations.NullMarked;
