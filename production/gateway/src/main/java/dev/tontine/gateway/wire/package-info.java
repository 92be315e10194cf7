/** FIX as bytes and as fields: framing, parsing and formatting. It knows nothing of sessions or orders. */
@NullMarked
package dev.tontine.gateway.wire;

import org.jspecify.annotations.NullMarked;
