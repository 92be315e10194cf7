/**
 * Checks a venue's events against the rules, with no code in common with the engine. Start at
 * {@link dev.tontine.audit.Auditor}.
 */
@NullMarked
package dev.tontine.audit;

import org.jspecify.annotations.NullMarked;
