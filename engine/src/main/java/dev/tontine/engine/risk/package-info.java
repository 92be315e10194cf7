/** RSK: the limits that an operator sets on a firm, and taking a firm's orders out of the market. */
@NullMarked
package dev.tontine.engine.risk;

import org.jspecify.annotations.NullMarked;
