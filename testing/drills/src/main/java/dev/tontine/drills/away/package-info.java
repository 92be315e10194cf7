/** A simulated away market: made-up quotes, tape and route answers, sent through the SDK as real ones would be. */
@NullMarked
package dev.tontine.drills.away;

import org.jspecify.annotations.NullMarked;
