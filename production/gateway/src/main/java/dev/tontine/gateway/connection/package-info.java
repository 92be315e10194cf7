/** Where firms come in: their connections, their passwords, and the limits that keep each from harming the others. */
@NullMarked
package dev.tontine.gateway.connection;

import org.jspecify.annotations.NullMarked;
