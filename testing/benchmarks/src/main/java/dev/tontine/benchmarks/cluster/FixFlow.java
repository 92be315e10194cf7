package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.workload.VenueFlow;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.local.FixLogin;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What each session sends. Every system under test gets the same commands, with the same number in flight. */
record FixFlow(List<Workload> rounds, Workload awayQuotes) {
    private static final int MAX_IN_FLIGHT = 4000;
    // A gateway reads no more than this ahead of a session's answers.
    private static final int MAX_IN_FLIGHT_PER_SESSION = 500;

    /** Spreads the sessions over the firms. Each call generates different order ids. */
    static FixFlow of(VenueFlow venue, int sessions) {
        int loginsPerFirm = Math.max(1, sessions / VenueFlow.FIRMS);
        return new FixFlow(
                IntStream.range(0, sessions)
                        .mapToObj(session -> venue.roundOf(firmOf(session), loginsPerFirm))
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
        return Math.min(MAX_IN_FLIGHT_PER_SESSION, MAX_IN_FLIGHT / sessions());
    }

    /** Creates the FIX sessions. {@code newLogin} adds a login for a firm. */
    FixSessions inFix(Function<String, FixLogin> newLogin) {
        FixSessions sessions = new FixSessions(inFlightEach());
        for (int i = 0; i < sessions(); i++) {
            sessions.add(newLogin.apply(firmOf(i)), rounds.get(i));
        }
        return sessions;
    }
}
