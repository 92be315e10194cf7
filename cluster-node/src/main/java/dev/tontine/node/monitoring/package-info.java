/** A node's health and metrics. All is read from its status board, never from the engine. */
@NullMarked
package dev.tontine.node.monitoring;

import org.jspecify.annotations.NullMarked;
