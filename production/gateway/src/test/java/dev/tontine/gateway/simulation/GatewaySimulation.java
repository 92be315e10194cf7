package dev.tontine.gateway.simulation;

import static org.assertj.core.api.Assertions.fail;

import dev.tontine.engine.Engine;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.Account;
import dev.tontine.server.login.TestAuthenticator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One run, all from a seed: FIX firms trade through two gateways and through faults, and then all is left to settle. */
final class GatewaySimulation implements AutoCloseable {
    private static final long STEP_NS = TimeUnit.MILLISECONDS.toNanos(25);
    private static final int STORMY_STEPS = 600;
    private static final int CALM_STEPS = 2400;

    final SimulationContext world;

    private final Map<String, Account> accounts = new HashMap<>();
    private final List<FixFirm> firms = new ArrayList<>();
    private final List<GatewayHost> hosts;
    private final SdkFlow sdk;
    private final int[] upgradeSteps = {-1, -1};
    private int activationStep = Integer.MAX_VALUE;
    private int stormyStep;
    private int lastTestReqId;

    GatewaySimulation(long seed, Scenario scenario, Path directory) throws IOException {
        world = new SimulationContext(seed, scenario);
        world.cluster.startUnder(scenario == Scenario.CURRENT ? Engine.RULES_VERSION : ReleasedGateway.RULES_VERSION);
        hosts = GatewayHost.pair(world, directory, accounts);
        sdk = new SdkFlow(world);
        add(SimulationContext.QUOTING_LOGIN, LoginRole.TRADER, SdkFlow.MARKET_MAKER, FixFirm.FIX_44);
        add("maker42", LoginRole.TRADER, SdkFlow.MARKET_MAKER, FixFirm.FIX_42);
        add("broker", LoginRole.TRADER, SdkFlow.BROKER, anyVersion());
        add("copy", LoginRole.DROP_COPY, world.anyOf(List.of("", SdkFlow.MARKET_MAKER, SdkFlow.BROKER)), anyVersion());
        if (scenario == Scenario.UPGRADE) {
            upgradeSteps[0] = world.random.nextInt(STORMY_STEPS / 3);
            upgradeSteps[1] = upgradeSteps[0] + STORMY_STEPS / 6 + world.random.nextInt(STORMY_STEPS / 3);
            activationStep = upgradeSteps[1] + world.random.nextInt(STORMY_STEPS / 6);
        }
    }

    void run() throws IOException {
        await("the SDK's logins to connect", sdk::isAllApplied);
        sdk.listInstruments();
        // A drop copy is owed nothing from before its first logon, so no order comes before that.
        settle();
        world.lossPercent = world.random.nextBoolean() ? 0 : 1 + world.random.nextInt(4);
        if (world.lossPercent > 0) {
            world.meet(SimulationContext.VENUE, Coverage.MESSAGES_LOST, world.lossPercent + "%");
        }
        for (; stormyStep < STORMY_STEPS; stormyStep++) {
            trade();
            injectFault();
            upgrade();
            step();
        }
        world.lossPercent = 0;
        world.trace(SimulationContext.VENUE, "has no more faults", "");
        firms.forEach(FixFirm::recover);
        await("the upgrade to end", () -> activationStep == Integer.MAX_VALUE);
        // The first round shows that the venue has every firm's orders, and the second that every firm has its fills.
        settle();
        settle();
        forEachFirm(FixFirm::check);
        world.cluster.assertReplicasAgree();
    }

    @Override
    public void close() {
        hosts.forEach(GatewayHost::close);
    }

    private void trade() {
        for (FixFirm firm : firms) {
            if (world.oneIn(16)) {
                firm.trade();
            }
        }
        if (world.oneIn(16)) {
            sdk.trade();
        }
    }

    private void injectFault() throws IOException {
        FixFirm firm = world.anyOf(firms);
        GatewayHost host = world.anyOf(hosts);
        switch (world.random.nextInt(300)) {
            case 0 -> host.kill();
            case 1 -> {
                if (world.oneIn(3)) {
                    host.stop();
                }
            }
            case 2 -> disturbCluster();
            case 3 -> world.cluster.snapshotOne();
            case 4 -> firm.hang();
            case 5, 6 -> firm.crash();
            case 7, 8, 9 -> firm.logOut();
            case 10, 11, 12 -> firm.askForOldMessages();
            case 13, 14 -> sdk.rollDay();
            case 15, 16, 17, 18 -> sdk.bust();
            default -> {}
        }
    }

    private void disturbCluster() {
        if (!world.cluster.isUp()) {
            return;
        }
        if (world.oneIn(6)) {
            world.meet(SimulationContext.VENUE, Coverage.ALL_NODES_RESTARTED, "");
            world.cluster.restartAll(world.random.nextInt(80) * STEP_NS);
        } else {
            world.meet(SimulationContext.VENUE, Coverage.LEADER_KILLED, "");
            world.cluster.failOver();
        }
    }

    private void upgrade() throws IOException {
        for (int i = 0; i < hosts.size(); i++) {
            if (stormyStep == upgradeSteps[i]) {
                hosts.get(i).upgrade();
            }
        }
        // The releases run side by side only briefly, so the firms then leave more often, to move between them.
        if (hosts.get(0).isReleased() != hosts.get(1).isReleased() && world.oneIn(15)) {
            FixFirm firm = world.anyOf(firms);
            if (world.oneIn(3)) {
                firm.crash();
            } else {
                firm.logOut();
            }
        }
    }

    /** Waits until the SDK's logins have their answers, and then until each FIX firm's TestRequest is answered. */
    private void settle() throws IOException {
        await("the SDK's requests to be answered", sdk::isAllApplied);
        String testReqId = "settle-" + ++lastTestReqId;
        List<FixFirm> waiting = new ArrayList<>(firms);
        for (int steps = 0; !waiting.isEmpty(); steps++) {
            if (steps == CALM_STEPS) {
                about(
                        waiting.get(0),
                        firm -> fail("a minute without a fault, and it is not logged on and in sequence"));
            }
            waiting.removeIf(firm -> firm.hasAnswerTo(testReqId));
            step();
        }
    }

    private void await(String what, BooleanSupplier done) throws IOException {
        for (int steps = 0; !done.getAsBoolean(); steps++) {
            if (steps == CALM_STEPS) {
                fail("waited a minute without a fault for " + what);
            }
            step();
        }
    }

    private void step() throws IOException {
        world.nowNs += STEP_NS;
        if (stormyStep >= activationStep && hosts.stream().noneMatch(GatewayHost::isReleased) && sdk.activateRules()) {
            activationStep = Integer.MAX_VALUE;
            world.meet(SimulationContext.VENUE, Coverage.RULES_ACTIVATED, Engine.RULES_VERSION);
        }
        sdk.poll();
        world.cluster.step();
        for (GatewayHost host : hosts) {
            host.poll();
        }
        // The firms come last, so that a fault finds all that a gateway has written already on its way.
        forEachFirm(FixFirm::poll);
    }

    private void forEachFirm(Consumer<FixFirm> action) {
        firms.forEach(firm -> about(firm, action));
    }

    private void about(FixFirm firm, Consumer<FixFirm> action) {
        try {
            action.accept(firm);
        } catch (AssertionError | RuntimeException e) {
            String login = firm.account.name();
            throw new AssertionError(login + ": " + e.getMessage() + "\n" + world.lastLinesOf(login), e);
        }
    }

    private String anyVersion() {
        return world.random.nextBoolean() ? FixFirm.FIX_42 : FixFirm.FIX_44;
    }

    private void add(String login, LoginRole role, String firm, String beginString) {
        accounts.put(login, TestAuthenticator.account(login, role, firm));
        firms.add(new FixFirm(world, hosts, accounts.get(login), beginString));
    }
}
