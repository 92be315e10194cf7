/** The state machine that runs the books. Only this package is public; those below it may change in any release. */
@NullMarked
package dev.tontine.engine;

import org.jspecify.annotations.NullMarked;
