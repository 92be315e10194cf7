/** A sample trading day on three nodes, told from its reports. */
@NullMarked
package dev.tontine.drills.demo;

import org.jspecify.annotations.NullMarked;
