package dev.tontine.cli.desk;

import dev.tontine.cli.ExitStatus;
import dev.tontine.client.TontineClient;
import dev.tontine.desk.Desk;
import dev.tontine.desk.DeskLogin;
import dev.tontine.desk.Json;
import dev.tontine.desk.Result;
import dev.tontine.desk.VenueStatus;
import dev.tontine.input.InputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** {@code tontine venue}. */
@Command(
        name = "venue",
        description = "See how a running venue stands, and act on it. No firm is assumed or declared.",
        footer = {
            "",
            "Exit status: 0; 1 if the venue rejects it or a name is unknown; 3 if the venue does not answer.",
            "",
            "Examples:",
            "  tontine venue status --cluster venue",
            "  tontine venue halt XYZ --cluster ops.login",
            "  tontine venue kill ACME --cluster venue --json",
            "  tontine venue limit ACME max-order-qty=5000 max-exposure=2000000 --cluster venue"
        })
public final class VenueCommand {
    private static final String SYMBOL = "A listed instrument.";
    private static final String FIRM = "A firm that the venue has.";

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--cluster",
            scope = ScopeType.INHERIT,
            paramLabel = "DIR",
            description = "A local cluster's directory, or a login file of any cluster. It is required.")
    private @Nullable Path cluster;

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print one JSON object.")
    private boolean json;

    @Command(
            description =
                    "The phase, schedule and rules; what is halted or restricted; each firm's limits, exposure and kill switch.")
    int status() {
        VenueStatus status = withDesk((deskLogin, desk) -> desk.status(false));
        out().println(json ? Json.of(VenueStatusReport.Status.of(status)) : VenueStatusReport.status(status));
        return ExitStatus.OK;
    }

    @Command(description = "Every login: its role and firm, whether it is connected and how, and its lag.")
    int sessions() {
        List<VenueStatus.Session> logins = withDesk((deskLogin, desk) -> deskLogin.everyLogin(desk.status(false)));
        out().println(json ? Json.of(Map.of("sessions", logins)) : VenueStatusReport.sessions(logins));
        return ExitStatus.OK;
    }

    @Command(description = "Halt an instrument, and a stock's options with it.")
    int halt(@Parameters(paramLabel = "SYMBOL", description = SYMBOL) String symbol) {
        return act(desk -> desk.halt(symbol));
    }

    @Command(description = "End an operator's halt, with an auction.")
    int resume(@Parameters(paramLabel = "SYMBOL", description = SYMBOL) String symbol) {
        return act(desk -> desk.resume(symbol));
    }

    @Command(description = "Throw a firm's kill switch: cancel its orders, and take no more.")
    int kill(@Parameters(paramLabel = "FIRM", description = FIRM) String firm) {
        return act(desk -> desk.kill(firm));
    }

    @Command(description = "Let a killed firm trade again.")
    int release(@Parameters(paramLabel = "FIRM", description = FIRM) String firm) {
        return act(desk -> desk.release(firm));
    }

    @Command(description = "Change some of a firm's risk limits.")
    int limit(
            @Parameters(index = "0", paramLabel = "FIRM", description = FIRM) String firm,
            @Parameters(
                            index = "1..*",
                            arity = "1..*",
                            paramLabel = "KEY=VALUE",
                            description =
                                    "max-order-qty, max-order-value, max-exposure, price-band-bps or max-orders-per-second, each off at 0; or no-short-sales=yes.")
                    List<String> settings) {
        return act(desk -> desk.limit(firm, settings));
    }

    @Command(description = "Cancel all of a firm's orders. It may send more.")
    int cancel(@Parameters(paramLabel = "FIRM", description = FIRM) String firm) {
        return act(desk -> desk.cancel(firm));
    }

    @Command(description = "Bust one of today's trades.")
    int bust(@Parameters(paramLabel = "TRADE", description = "Its number.") long trade) {
        return act(desk -> desk.bust(trade));
    }

    @Command(description = "End a login's session. Its SDK does not reconnect by itself.")
    int disconnect(@Parameters(paramLabel = "LOGIN", description = "A login that is connected.") String login) {
        return act(desk -> desk.disconnect(login));
    }

    private int act(Function<Desk, Result> command) {
        Result result = withDesk((deskLogin, desk) -> command.apply(desk));
        if (json || result.ok()) {
            out().println(json ? Json.of(result) : result.message());
        }
        if (!result.ok()) {
            spec.commandLine().getErr().println("tontine: " + result.message());
        }
        return result.ok() ? ExitStatus.OK : ExitStatus.CHECK_FAILED;
    }

    private <T> T withDesk(BiFunction<DeskLogin, Desk, T> work) {
        if (cluster == null) {
            throw new InputException("say which venue with --cluster: a local cluster's directory, or a login file");
        }
        try (DeskLogin deskLogin = DeskLogin.to(cluster, "desk");
                Desk desk = new Desk(deskLogin, TontineClient::connect)) {
            return work.apply(deskLogin, desk);
        }
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
