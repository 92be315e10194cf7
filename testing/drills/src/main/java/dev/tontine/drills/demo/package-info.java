/** A sample trading day on three nodes, narrated from its reports. */
@NullMarked
package dev.tontine.drills.demo;

import org.jspecify.annotations.NullMarked;
