/** What the SDK and the nodes share: addresses, channels, the login handshake and config files. */
@Internal
@NullMarked
package dev.tontine.transport;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
