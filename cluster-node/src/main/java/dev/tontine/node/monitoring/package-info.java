/** A node's health and metrics, which are read from its status board and never from the engine. */
@NullMarked
package dev.tontine.node.monitoring;

import org.jspecify.annotations.NullMarked;
