/** Offline tools that read FIX sessions back from the gateways' notes in a node's log. */
@NullMarked
package dev.tontine.archive.fix;

import org.jspecify.annotations.NullMarked;
