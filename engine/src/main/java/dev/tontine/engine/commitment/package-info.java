/** BLK-6 and BLK-8: the designated market maker's capital commitment schedule. */
@NullMarked
package dev.tontine.engine.commitment;

import org.jspecify.annotations.NullMarked;
