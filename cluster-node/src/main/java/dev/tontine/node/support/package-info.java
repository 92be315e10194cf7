/** What the node's other packages share: files, locks, the log and the exception. */
@NullMarked
package dev.tontine.node.support;

import org.jspecify.annotations.NullMarked;
