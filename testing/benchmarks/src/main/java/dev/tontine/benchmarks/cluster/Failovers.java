package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.workload.VenueFlow;
import dev.tontine.transport.Address;

/** Kills a venue's gateways in turn, and moves sessions from the one that is killed to the one that survives. */
final class Failovers {

    private static final int REQUESTS_BEFORE_KILL = 10;

    private final FixPlan plan;
    private final LocalVenue venue;

    private int serving;

    Failovers(FixPlan plan, LocalVenue venue) {
        this.plan = plan;
        this.venue = venue;
    }

    /** New sessions that have each had so many requests answered at the serving gateway, and have gone. */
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

    /** Restarts the gateway that was killed last, and warms it with other sessions, since it is the next to survive. */
    void prepare() {
        venue.startGateways();
        FixFlow flow = FixFlow.of(venue.flow, VenueFlow.FIRMS);
        try (SystemUnderTest side =
                SystemUnderTest.throughGateway(venue, 1 - serving, flow, flow.inFix(venue::newLogin))) {
            plan.warmUp()
                    .add(venue.name, () -> side.warmUpTurn(plan.turns().turnNs()))
                    .run();
        }
    }

    /** Logs sessions on at the serving gateway and has them trade, up to where the first one's next request is an order. */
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
     * @param atServing what {@link #trade} gave
     * @return the milliseconds from the signal to the last of the answers
     */
    double takeOver(FixSessions sessions, Load atServing) {
        Address survivor = survivor();
        ProcessHandle victim = ProcessHandle.of(venue.pidOf(serving)).orElseThrow();
        long startNs = System.nanoTime();
        victim.destroyForcibly();
        atServing.close();
        try (Load load = sessions.logOn(survivor)) {
            load.sendEach(1);
            serving = 1 - serving;

            double elapsedMs = (double) (System.nanoTime() - startNs) / 1e6;
            victim.onExit().join();
            return elapsedMs;
        }
    }
}
