/** Firms that trade through the gateways with a stock QuickFIX/J, and the checks of what they were told. */
@NullMarked
package dev.tontine.drills.fix;

import org.jspecify.annotations.NullMarked;
