/**
 * Breaks a node's network, disk and clock with no root and no help from the node. The node's classes are loaded with their
 * calls to the JDK rewritten, to obey the {@link dev.tontine.drills.inject.ActiveFaults} that the drill sets.
 */
@NullMarked
package dev.tontine.drills.inject;

import org.jspecify.annotations.NullMarked;
