/** A server's health, readiness and metrics over HTTP. */
@NullMarked
package dev.tontine.server.monitoring;

import org.jspecify.annotations.NullMarked;
