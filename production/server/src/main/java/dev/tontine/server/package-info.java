/** What every server needs: a log, locks, ports, and ways to start and wait for other processes. */
@NullMarked
package dev.tontine.server;

import org.jspecify.annotations.NullMarked;
