package dev.tontine.gateway.simulation;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Simulates the threads and the socket by which one gateway copies the other's journals, a seeded time behind. */
final class JournalCopier {
    private static final List<Integer> MAX_LAGS_MS = List.of(200, 600, 2000);

    private final SimulationContext world;
    private final GatewayHost source;
    private final GatewayHost receiver;
    private final int maxLagMs;
    private Map<String, Long> held = Map.of();
    private long nextMs;

    JournalCopier(SimulationContext world, GatewayHost source, GatewayHost receiver) {
        this.world = world;
        this.source = source;
        this.receiver = receiver;
        maxLagMs = world.anyOf(MAX_LAGS_MS);
    }

    /** How much of a file the receiver had after the last round. */
    long lengthHeldOf(String name) {
        return held.getOrDefault(name, 0L);
    }

    void forgetLengths() {
        held = Map.of();
    }

    boolean lacksNothing() {
        NavigableMap<String, Long> had = receiver.files().lengths();
        return lacking(had).isEmpty();
    }

    /** Copies a round if one is due, and says whether that left the receiver with everything. */
    boolean poll() throws IOException {
        if (world.nowMs() < nextMs) {
            return false;
        }
        nextMs = world.within(maxLagMs);
        NavigableMap<String, Long> had = receiver.files().lengths();
        held = had;
        for (Map.Entry<String, Long> file : lacking(had).entrySet()) {
            String name = file.getKey();
            long position = had.getOrDefault(name, 0L);
            int missing = (int) (file.getValue() - position);
            // A round may end anywhere, even within a record or a checkpoint.
            int length = world.oneIn(12) ? 1 + world.random.nextInt(missing) : missing;
            receiver.gateway().store(name, position, source.files().read(name, position, length));
            had.put(name, position + length);
            if (length < missing) {
                return false;
            }
        }
        return true;
    }

    /** The source's files that the receiver takes and has less of, with their lengths at the source. */
    private NavigableMap<String, Long> lacking(NavigableMap<String, Long> had) {
        NavigableMap<String, Long> offered = source.files().lengths();
        NavigableMap<String, Long> known = new TreeMap<>(had);
        known.putAll(offered);
        int segmentsTaken = receiver.isReleased() ? 1 : 2;
        offered.entrySet()
                .removeIf(file -> file.getValue() <= had.getOrDefault(file.getKey(), 0L)
                        || JournalFiles.segmentsBeside(file.getKey(), known).indexOf(file.getKey()) >= segmentsTaken);
        return offered;
    }
}
