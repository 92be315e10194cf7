/** Compares the clients' journals with the nodes' logs. */
@NullMarked
package dev.tontine.drills.check;

import org.jspecify.annotations.NullMarked;
