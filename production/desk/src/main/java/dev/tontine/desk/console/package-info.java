/** The live console: one web page, and the client of the venue that keeps it up to date. */
@NullMarked
package dev.tontine.desk.console;

import org.jspecify.annotations.NullMarked;
