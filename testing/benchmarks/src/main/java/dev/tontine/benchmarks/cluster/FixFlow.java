package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.workload.VenueFlow;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.local.FixLogin;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What each of some sessions sends. Every side of a comparison is given the same, with as many requests in flight. */
record FixFlow(List<Workload> rounds, Workload awayQuotes) {
    private static final int MAX_IN_FLIGHT = 4000;
    // A gateway reads no more than this ahead of a session's answers.
    private static final int MAX_IN_FLIGHT_A_SESSION = 500;

    /** Deals the sessions out among the firms. Each call gives other order ids. */
    static FixFlow of(VenueFlow venue, int sessions) {
        int loginsAFirm = Math.max(1, sessions / VenueFlow.FIRMS);
        return new FixFlow(
                IntStream.range(0, sessions)
                        .mapToObj(session -> venue.roundOf(firmOf(session), loginsAFirm))
                        .toList(),
                venue.roundOfAwayQuotes());
    }

    static String firmOf(int session) {
        return VenueFlow.firm(session % VenueFlow.FIRMS);
    }

    int sessions() {
        return rounds.size();
    }

    int inFlightEach() {
        return Math.min(MAX_IN_FLIGHT_A_SESSION, MAX_IN_FLIGHT / sessions());
    }

    /** Takes what gives a firm a new login. */
    FixSessions inFix(Function<String, FixLogin> newLogin) {
        FixSessions sessions = new FixSessions(inFlightEach());
        for (int i = 0; i < sessions(); i++) {
            sessions.add(newLogin.apply(firmOf(i)), rounds.get(i));
        }
        return sessions;
    }
}
