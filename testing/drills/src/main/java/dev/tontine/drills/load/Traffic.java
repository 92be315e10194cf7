package dev.tontine.drills.load;

import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.VenueCommands;
import dev.tontine.drills.away.SimulatedRouter;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.LoadScheduleEncoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Role;
import dev.tontine.schema.TimeInForce;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** What the clients of a load send: a seeded flow at a steady rate, each command from the login that it belongs to. */
final class Traffic {
    // A client this far behind stops sending, as a real client would. That leaves room in the SDK's window.
    private static final int MAX_UNANSWERED = 1000;
    private static final long MAX_CATCH_UP_NS = TimeUnit.MILLISECONDS.toNanos(50);

    private final AcceptedDecoder accepted = new AcceptedDecoder();
    // Good-till-time orders, each as its firm and id.
    private final Set<List<String>> timedOrders = new LinkedHashSet<>();
    private final Flow flow;
    private final SimulatedRouter router;
    private final Function<LoadLogin, JournaledClient> clients;
    private long intervalNs;
    private long dueNs;
    private boolean stopped;
    private long venueTimeNs;

    Traffic(FlowSettings settings, Function<LoadLogin, JournaledClient> clients) {
        this.flow = new Flow(settings);
        this.router = new SimulatedRouter(settings.seed());
        this.clients = clients;
    }

    /** The listener for a login's reports. The drop copy's reports go to the flow and to the watcher. */
    ReportListener listenerOf(LoadLogin login, ReportListener watcher) {
        if (login != LoadLogin.DROP_COPY) {
            return login == LoadLogin.ROUTER ? router : new ReportListener() {};
        }
        return new ReportListener() {
            @Override
            public void onReport(Report report) {
                venueTimeNs = report.timeNs();
                if (report.templateId() == AcceptedDecoder.TEMPLATE_ID
                        && report.as(accepted).tif() == TimeInForce.GTT) {
                    timedOrders.add(List.of(accepted.firm(), accepted.id()));
                }
                flow.onEvents(report.buffer(), report.offset(), report.length());
                watcher.onReport(report);
            }
        };
    }

    String anySymbol() {
        return flow.symbols().get(0);
    }

    void sendSetUp() {
        for (int i = 0; i < flow.setUpCommands(); i++) {
            send(flow.next());
        }
    }

    void setRate(int commandsPerSecond) {
        intervalNs = commandsPerSecond == 0 ? 0 : TimeUnit.SECONDS.toNanos(1) / commandsPerSecond;
        dueNs = System.nanoTime();
    }

    /** Cancels the timed orders and the schedule, and starts a new day, which ends any pause or breaker. */
    void endTimers() {
        JournaledClient operator = clients.apply(LoadLogin.OPERATOR);
        Commands trader = new Commands();
        VenueCommands venue = new VenueCommands();
        timedOrders.forEach(order -> operator.send(trader.cancel(order.get(1)).firm(order.get(0))));
        LoadScheduleEncoder noSchedule = venue.loadSchedule();
        noSchedule.entriesCount(0);
        operator.send(noSchedule);
        // The change to CORE is rejected, harmlessly, if the day has already reached that phase.
        List.of(Phase.CORE, Phase.CLOSED, Phase.PRE_OPEN).forEach(phase -> operator.send(venue.changePhase(phase)));
    }

    /** Sends nothing from now on, not even answers to routes. */
    void stop() {
        stopped = true;
    }

    void sendWhatIsDue(long nowNs) {
        if (stopped) {
            return;
        }
        router.answerThrough(clients.apply(LoadLogin.ROUTER)::send);
        if (nowNs - dueNs > MAX_CATCH_UP_NS) {
            dueNs = nowNs - MAX_CATCH_UP_NS;
        }
        while (intervalNs > 0 && nowNs - dueNs >= 0) {
            FlowCommand command = flow.next(venueTimeNs);
            // The simulated away market answers the routes, in place of the flow's own guesses.
            if (command.role() != Role.ROUTER) {
                send(command);
                dueNs += intervalNs;
            }
        }
    }

    private void send(FlowCommand command) {
        JournaledClient client = clients.apply(loginOf(command));
        if (client.outage.unanswered() < MAX_UNANSWERED) {
            client.send(command.buffer(), 0, command.length());
        }
    }

    private static LoadLogin loginOf(FlowCommand command) {
        return switch (command.role()) {
            case FEED -> LoadLogin.FEED;
            case TRADER ->
                Arrays.stream(LoadLogin.values())
                        .filter(login -> login.firm().equals(command.firm()))
                        .findFirst()
                        .orElse(LoadLogin.OPERATOR);
            default -> LoadLogin.OPERATOR;
        };
    }
}
