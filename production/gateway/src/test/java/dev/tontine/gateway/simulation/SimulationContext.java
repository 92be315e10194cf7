package dev.tontine.gateway.simulation;

import dev.tontine.node.simulation.SimulatedCluster;
import dev.tontine.node.simulation.World;
import dev.tontine.node.state.Limits;
import dev.tontine.server.login.Account;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The cluster of one run, its log, and a trace of what has happened. */
final class SimulationContext extends World {
    /** The subject of what concerns every firm. */
    static final String VENUE = "venue";

    /** The FIX login that quotes in every scenario. */
    static final String QUOTING_LOGIN = "maker44";

    // The venue keeps 8 KB of acknowledged reports, so sessions depend on their journals. It never drops any others.
    private static final Limits LIMITS = new Limits(16, 2048, 4, 16, 2048, 16_384);
    private static final DateTimeFormatter UTC_TIMESTAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss.SSS").withZone(ZoneOffset.UTC);
    private static final int LINES_SHOWN = Integer.getInteger("simulation.lines", 80);

    record Line(long timeMs, String subject, String what, Object detail) {
        @Override
        public String toString() {
            return timestamp(timeMs).substring("yyyyMMdd-HH:".length()) + " " + subject + " " + what + " " + detail;
        }
    }

    final Scenario scenario;
    final VenueLog log = new VenueLog(this);
    final SimulatedCluster cluster = new SimulatedCluster(this, LIMITS, log);
    final Map<Coverage, Integer> met = new EnumMap<>(Coverage.class);
    final List<Line> trace = new ArrayList<>();

    SimulationContext(long seed, Scenario scenario) {
        super(seed);
        this.scenario = scenario;
    }

    static String timestamp(long timeMs) {
        return UTC_TIMESTAMP.format(Instant.ofEpochMilli(timeMs));
    }

    long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(nowNs);
    }

    boolean mayQuote(Account account) {
        return scenario.hasReleasedCheckpoints()
                ? account.name().equals(QUOTING_LOGIN)
                : account.firm().equals(SdkFlow.MARKET_MAKER);
    }

    /** A seeded time within so long from now. */
    long within(int millis) {
        return nowMs() + random.nextInt(millis);
    }

    boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    <T> T anyOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    void count(Coverage what) {
        met.merge(what, 1, Integer::sum);
    }

    /** Counts a fault, and puts it in the trace. */
    void meet(String subject, Coverage what, Object detail) {
        count(what);
        trace(subject, what.name(), detail);
    }

    void trace(String subject, String what, Object detail) {
        trace.add(new Line(nowMs(), subject, what, detail));
    }

    /** The end of the trace, as far as it concerns one login. */
    String lastLinesOf(String login) {
        List<String> lines = trace.stream()
                .filter(line -> line.subject.equals(login) || line.subject.equals(VENUE))
                .map(Line::toString)
                .toList();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - LINES_SHOWN), lines.size()));
    }
}
