/** Firms' connections, their authentication, and the limits that keep one firm from harming the others. */
@NullMarked
package dev.tontine.gateway.connection;

import org.jspecify.annotations.NullMarked;
