/** Audits a replay, and writes the result as one self-contained page. */
@NullMarked
package dev.tontine.archive.report;

import org.jspecify.annotations.NullMarked;
