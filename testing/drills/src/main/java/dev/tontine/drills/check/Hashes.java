package dev.tontine.drills.check;

import dev.tontine.engine.Engine;
import java.util.HexFormat;

/** An engine's final event count, the running hash of those events, and the hash of its state. */
public record Hashes(long events, long eventHash, long stateHash) {
    static Hashes of(Engine engine) {
        return new Hashes(engine.eventCount(), engine.eventHash(), engine.stateHash());
    }

    @Override
    public String toString() {
        HexFormat hex = HexFormat.of();
        return events + " events, event hash " + hex.toHexDigits(eventHash) + ", state hash "
                + hex.toHexDigits(stateHash);
    }
}
