/** The records of the engine's snapshots. */
@Internal
package dev.tontine.schema.snapshot;

import dev.tontine.schema.Internal;
