/**
 * Which thread runs each of a node's agents, and when it sleeps. Start at {@link dev.tontine.node.duty.DutyCycle}.
 */
@NullMarked
package dev.tontine.node.duty;

import org.jspecify.annotations.NullMarked;
