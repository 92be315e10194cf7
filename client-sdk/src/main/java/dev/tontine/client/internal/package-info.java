/** How the SDK reaches the cluster and the feed over Aeron. */
@Internal
@NullMarked
package dev.tontine.client.internal;

import dev.tontine.schema.Internal;
import org.jspecify.annotations.NullMarked;
