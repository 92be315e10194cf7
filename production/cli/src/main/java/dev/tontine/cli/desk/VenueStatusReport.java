package dev.tontine.cli.desk;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tontine.desk.Desk;
import dev.tontine.desk.VenueStatus;
import dev.tontine.script.Plural;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Formats a venue's status and sessions, as text or JSON. */
final class VenueStatusReport {
    private static final int MAX_SYMBOLS = 100;

    /** The JSON of {@code status}. */
    record Status(
            @JsonUnwrapped VenueStatus.Venue venue,
            List<VenueStatus.PhaseChange> schedule,
            List<Halt> halted,
            List<String> paused,
            List<String> shortSaleRestricted,
            List<VenueStatus.Firm> firms) {
        static Status of(VenueStatus status) {
            List<Halt> halts = status.instruments().stream()
                    .flatMap(each -> Stream.ofNullable(each.halt()).map(cause -> new Halt(each.symbol(), cause)))
                    .toList();
            return new Status(
                    status.venue(),
                    status.schedule(),
                    halts.stream().filter(halt -> !halt.cause.equals("pause")).toList(),
                    halts.stream()
                            .filter(halt -> halt.cause.equals("pause"))
                            .map(Halt::symbol)
                            .toList(),
                    status.instruments().stream()
                            .filter(VenueStatus.Instrument::shortSaleRestricted)
                            .map(VenueStatus.Instrument::symbol)
                            .toList(),
                    status.firms());
        }
    }

    record Halt(String symbol, String cause) {}

    private VenueStatusReport() {}

    static String status(VenueStatus status) {
        Status summary = Status.of(status);
        VenueStatus.Venue venue = status.venue();
        String agreed = venue.agreedRulesVersion() > venue.rulesVersion()
                ? "; every node knows " + venue.agreedRulesVersion()
                : "";
        Stream<List<String>> facts = Stream.of(
                List.of("Phase", venue.phase() + ", on day " + venue.day() + ", at " + venue.time()),
                List.of(
                        "Schedule",
                        listOf(
                                status.schedule().stream()
                                        .map(change -> change.phase() + " at " + change.time())
                                        .limit(3)
                                        .toList(),
                                venue.phasesToCome())),
                List.of("Rules", "version " + venue.rulesVersion() + agreed),
                List.of("Leader", "node " + venue.leader() + ", in term " + venue.term()),
                List.of(
                        "Instruments",
                        venue.instruments() + ", with " + Plural.of(venue.liveOrders(), "live order")
                                + (status.seesAll() ? "" : " of your firm")),
                List.of(
                        "Circuit breaker",
                        venue.breakerLevel() == 0 ? "not tripped" : "level " + venue.breakerLevel() + " today"),
                List.of(
                        "Halted",
                        listOf(summary.halted.stream()
                                .map(halt -> halt.symbol + " (" + halt.cause + ")")
                                .toList())),
                List.of("Paused", listOf(summary.paused)),
                List.of("Short-sale test", listOf(summary.shortSaleRestricted)));
        Stream<List<String>> firms = status.firms().stream()
                .map(firm -> List.of(
                        firm.firm(),
                        firm.marketMaker() ? "yes" : "no",
                        firm.killed() ? "ON" : "off",
                        Objects.requireNonNullElse(firm.exposure(), "not summed"),
                        Desk.describe(firm.limits())));
        return table(facts) + "\n\n"
                + table(Stream.concat(
                        Stream.of(List.of("firm", "market maker", "kill switch", "exposure", "limits")), firms));
    }

    static String sessions(List<VenueStatus.Session> logins) {
        Stream<List<String>> rows = logins.stream()
                .map(each -> List.of(
                        each.login(),
                        each.role(),
                        each.firm().isEmpty() ? "-" : each.firm(),
                        stateOf(each),
                        Objects.requireNonNullElse(each.via(), "-"),
                        Long.toString(each.requests()),
                        Long.toString(each.lag())));
        return table(
                Stream.concat(Stream.of(List.of("login", "role", "firm", "state", "via", "requests", "lag")), rows));
    }

    private static String stateOf(VenueStatus.Session login) {
        if (login.connected()) {
            return "connected" + (login.since() == null ? "" : " since " + login.since());
        } else if (login.via() == null) {
            return "never seen";
        }
        return login.since() == null ? "not connected" : "last seen " + login.since();
    }

    private static String listOf(List<String> items) {
        return listOf(items.subList(0, Math.min(items.size(), MAX_SYMBOLS)), items.size());
    }

    private static String listOf(List<String> first, int total) {
        return first.isEmpty()
                ? "none"
                : String.join(", ", first) + (total > first.size() ? ", and " + (total - first.size()) + " more" : "");
    }

    private static String table(Stream<List<String>> content) {
        List<List<String>> rows = content.toList();
        String format = IntStream.range(0, rows.get(0).size() - 1)
                .mapToObj(column -> "%-"
                        + rows.stream()
                                .mapToInt(row -> row.get(column).length())
                                .max()
                                .orElse(1) + "s  ")
                .collect(Collectors.joining("", "", "%s"));
        return rows.stream().map(row -> format.formatted(row.toArray())).collect(Collectors.joining("\n"));
    }
}
