/** Firms that trade through the gateways with an unmodified QuickFIX/J, and the checks of their reports. */
@NullMarked
package dev.tontine.drills.fix;

import org.jspecify.annotations.NullMarked;
