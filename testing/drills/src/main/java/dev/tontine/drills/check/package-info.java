/** Holds the clients' journals against the nodes' logs. */
@NullMarked
package dev.tontine.drills.check;

import org.jspecify.annotations.NullMarked;
