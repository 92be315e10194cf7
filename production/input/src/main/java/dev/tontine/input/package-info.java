/** Reads text as people, editors and spreadsheets really save it, and says what is wrong when it cannot. */
@NullMarked
package dev.tontine.input;

import org.jspecify.annotations.NullMarked;
