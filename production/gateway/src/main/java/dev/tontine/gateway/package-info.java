/** The FIX gateway as a process: its config, its one thread, and its monitoring. */
@NullMarked
package dev.tontine.gateway;

import org.jspecify.annotations.NullMarked;
