package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.workload.VenueFlow;
import dev.tontine.transport.Address;

/** Kills a venue's gateways in turn, and moves sessions from the one that is killed to the one that survives. */
final class Failovers {
    private static final int REQUESTS_BEFORE_KILL = 10;

    private final Plan plan;
    private final LocalVenue venue;

    private int serving;

    Failovers(Plan plan, LocalVenue venue) {
        this.plan = plan;
        this.venue = venue;
    }

    /** Creates sessions that have each had {@code requestsEach} answers from the serving gateway, and have disconnected. */
    FixSessions withHistory(int count, long requestsEach) {
        FixSessions sessions = newSessions(count);
        try (Load load = sessions.logOn(venue.fix(serving))) {
            load.sendEach(requestsEach);
        }
        return sessions;
    }

    FixSessions newSessions(int count) {
        return FixFlow.of(venue.flow, count).inFix(venue::newLogin);
    }

    Address survivor() {
        return venue.fix(1 - serving);
    }

    /** Restarts the gateway that was killed last, and warms it up with other sessions, since it is the next survivor. */
    void prepare() {
        venue.startGateways();
        FixFlow flow = FixFlow.of(venue.flow, VenueFlow.FIRMS);
        try (SystemUnderTest system =
                SystemUnderTest.throughGateway(venue, 1 - serving, flow, flow.inFix(venue::newLogin))) {
            plan.warmUp()
                    .add(venue.name, () -> system.warmUpTurn(plan.turnNs()))
                    .run();
        }
    }

    /** Logs sessions on at the serving gateway, and trades until the first session's next request is a new order. */
    Load trade(FixSessions sessions) {
        Load load = sessions.logOn(venue.fix(serving));
        load.sendEach(REQUESTS_BEFORE_KILL);
        while (!sessions.isNewOrderNext()) {
            load.sendEach(1);
        }
        return load;
    }

    /**
     * Sends the serving gateway SIGKILL. Its sessions log on at once at the other, and each sends its next request.
     *
     * @param atServing what {@link #trade} returned
     * @return the milliseconds from the signal to the last of the answers
     */
    double takeOver(FixSessions sessions, Load atServing) {
        Address survivor = survivor();
        ProcessHandle killed = ProcessHandle.of(venue.pidOf(serving)).orElseThrow();
        long startNs = System.nanoTime();
        killed.destroyForcibly();
        atServing.close();
        try (Load load = sessions.logOn(survivor)) {
            load.sendEach(1);
            serving = 1 - serving;

            double elapsedMs = (double) (System.nanoTime() - startNs) / 1e6;
            killed.onExit().join();
            return elapsedMs;
        }
    }
}
