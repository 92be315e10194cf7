package dev.tontine.drills;

import dev.tontine.drills.fix.FixLoad;
import dev.tontine.gateway.connection.Policy;
import java.util.stream.Collectors;

/** Kills gateways. The firms carry on at the other gateway with no sequence reset, and then ask for a full resend. */
final class GatewayFault {
    private final DrillContext context;
    private final Gateways gateways;
    private final FixLoad firms;

    GatewayFault(DrillContext context) {
        this.context = context;
        gateways = context.gateways;
        firms = gateways.firms().orElseThrow();
    }

    /** Kills each gateway in turn. The second kill moves the firms to a gateway that has had to copy what it missed. */
    void killGateway(int reportsFirst) {
        context.timeline.note("trading until each firm has had " + Timeline.count(reportsFirst) + " reports");
        firms.setRate(Policy.DEFAULT_RATE);
        firms.awaitReports(reportsFirst);
        firms.setRate(FixLoad.DRILL_RATE);
        context.startMeasuring();
        failOver(() -> {});
        resend();
        gateways.restart();
        context.startMeasuring();
        failOver(() -> {});
    }

    void killGatewayAndLeader() {
        int leader = context.nodes.leader();
        failOver(() -> context.nodes.kill(leader));
        resend();
        context.rejoin(leader);
    }

    private void failOver(Runnable atOnce) {
        int logons = firms.logons();
        gateways.killActive();
        atOnce.run();
        context.awaitTrading();
        if (firms.logons() == logons) {
            throw new DrillException("a firm was not at the gateway that was killed");
        }
    }

    /** A firm's new reports queue behind the resend that it asked for, so that wait does not count as outage. */
    private void resend() {
        context.timeline.note("the firms ask for all their messages again");
        context.timeline.note("the resends are whole: "
                + firms.resendAll().stream().map(Timeline::count).collect(Collectors.joining(" and "))
                + " reports");
        context.startMeasuring();
    }
}
