package dev.tontine.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Commands;
import dev.tontine.client.TestClients;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.node.state.Limits;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.MassCancelDecoder;
import dev.tontine.schema.OpenOrderDecoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.Account;
import dev.tontine.server.login.TestAuthenticator;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** One run, all from a seed: firms trade every kind of order through faults, and then all is left to settle. */
final class Simulation extends World implements ExchangeObserver {
    /** So small that clients are paused, and fall out of the history, within a few hundred commands. */
    private static final Limits LIMITS = new Limits(16, 1024, 8, 6, 24, 120);

    private static final long STEP_NS = TimeUnit.MILLISECONDS.toNanos(25);
    private static final int STORMY_STEPS = 600;
    private static final int CALM_STEPS = 20_000;

    final SimulatedCluster cluster;
    int commands;
    int failovers;
    int disconnectCancels;

    final TrackerCheck trackers = new TrackerCheck();

    private final Path dir;
    private final Flow flow;
    private final Map<String, SimulatedFirm> firms = new LinkedHashMap<>();
    private int changes;

    Simulation(long seed, Path dir) {
        super(seed);
        this.dir = dir;
        flow = new Flow(FlowSettings.of(Profile.ALL, seed));
        cluster = new SimulatedCluster(this, LIMITS, this);
        for (LoginRole role : List.of(LoginRole.OPERATOR, LoginRole.FEED, LoginRole.ROUTER, LoginRole.DROP_COPY)) {
            add(TestAuthenticator.account(role.name(), role, ""));
        }
        flow.firms().forEach(firm -> add(TestAuthenticator.account(firm, LoginRole.TRADER, firm)));
    }

    void run() {
        settle();
        IntStream.range(0, flow.setUpCommands()).forEach(i -> sendNext());
        settle();
        lossPercent = random.nextInt(12);
        for (int step = 0; step < STORMY_STEPS; step++) {
            IntStream.range(0, random.nextInt(4)).forEach(i -> sendNext());
            injectFault();
            step();
        }
        lossPercent = 0;
        settle();
        checkTrackers();
        cluster.assertReplicasAgree();
    }

    int losses() {
        return firms.values().stream().mapToInt(firm -> firm.losses).sum();
    }

    @Override
    public void onCommand(Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {
        commands++;
        if (!sender.equals(Sender.NODE)) {
            firms.get(sender.login()).onApplied(request, command, offset, length);
        } else if (Framing.templateId(command, offset) == MassCancelDecoder.TEMPLATE_ID) {
            disconnectCancels++;
        }
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        flow.onEvents(event, offset, length);
        changes += Framing.templateId(event, offset) == OpenOrderDecoder.TEMPLATE_ID ? 0 : 1;
        TestClients.reportOf(event, offset, length).dispatchTo(trackers);
    }

    @Override
    public void onReport(Sender login, long number, long request, DirectBuffer event, int offset, int length) {
        firms.get(login.login()).onMade(request, event, offset, length);
    }

    private void checkTrackers() {
        MessageEncoderFlyweight query = new Commands().queryOrders();
        int length = Versions.narrow(query.buffer(), 0, Framing.HEADER_LENGTH + query.encodedLength());
        // A timer may fall due meanwhile.
        for (int before = -1; before != changes; settle()) {
            before = changes;
            trackers.forgetLists();
            assertThat(firms.get(LoginRole.OPERATOR.name()).send(query.buffer(), length))
                    .isTrue();
        }
        firms.values().stream()
                .map(firm -> firm.tracker)
                .filter(Objects::nonNull)
                .forEach(tracker -> trackers.check(tracker.firm, tracker.orders));
    }

    private void injectFault() {
        SimulatedFirm firm = List.copyOf(firms.values()).get(random.nextInt(firms.size()));
        int roll = random.nextInt(1000);
        if (roll < 20) {
            cluster.snapshotOne();
        } else if (roll < 30 && cluster.isUp()) {
            failovers++;
            cluster.failOver();
        } else if (roll >= 30 && roll < 31) {
            cluster.restartAll(random.nextInt(200) * STEP_NS);
        } else if (roll >= 40 && roll < 50) {
            firm.stalledUntilNs = nowNs + random.nextInt(300) * STEP_NS;
        } else if (roll >= 60 && roll < 70) {
            firm.save();
        } else if (roll >= 50 && roll < 58) {
            if (random.nextBoolean()) {
                firm.save();
            }
            firm.crash();
            firm.stalledUntilNs = nowNs + random.nextInt(200) * STEP_NS;
        }
    }

    private void sendNext() {
        FlowCommand command = flow.next();
        firms.get(
                        command.role() == Role.TRADER
                                ? command.firm()
                                : command.role().name())
                .send(command.buffer(), command.length());
    }

    private void settle() {
        for (int step = 0; !firms.values().stream().allMatch(SimulatedFirm::isUpToDate); step++) {
            assertThat(step)
                    .as("steps without a fault before every client is up to date")
                    .isLessThan(CALM_STEPS);
            step();
        }
    }

    private void step() {
        nowNs += STEP_NS;
        firms.values().forEach(SimulatedFirm::poll);
        cluster.step();
    }

    private void add(Account account) {
        Path file = dir.resolve(account.name());
        SimulatedTracker tracker = switch (account.role()) {
            case TRADER -> new SimulatedTracker(account.name(), false, file);
            case DROP_COPY -> new SimulatedTracker(flow.firms().get(0), true, file);
            default -> null;
        };
        firms.put(account.name(), new SimulatedFirm(this, account, tracker));
    }
}
