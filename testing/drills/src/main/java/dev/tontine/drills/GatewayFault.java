package dev.tontine.drills;

import dev.tontine.drills.fix.FixLoad;
import dev.tontine.gateway.connection.Policy;
import java.util.stream.Collectors;

/** The faults of gateways. The firms go on at the other one with no reset, and then ask for all their reports again. */
final class GatewayFault {
    private final DrillContext stage;
    private final Gateways gateways;
    private final FixLoad firms;

    GatewayFault(DrillContext stage) {
        this.stage = stage;
        gateways = stage.gateways();
        firms = gateways.firms().orElseThrow();
    }

    /** The second kill leaves the firms with a gateway that has had to copy what it missed. */
    void killGateway(int reportsFirst) {
        stage.timeline().note("trading until each firm has had " + Timeline.count(reportsFirst) + " reports");
        firms.setRate(Policy.DEFAULT_RATE);
        firms.awaitReports(reportsFirst);
        firms.setRate(FixLoad.DRILL_RATE);
        stage.startMeasuring();
        failOver(() -> {});
        resend();
        gateways.restart();
        stage.startMeasuring();
        failOver(() -> {});
    }

    void killGatewayAndLeader() {
        int leader = stage.nodes().leader();
        failOver(() -> stage.nodes().kill(leader));
        resend();
        new Fault(stage).rejoin(leader);
    }

    private void failOver(Runnable atOnce) {
        int logons = firms.logons();
        gateways.killTheOneInUse();
        atOnce.run();
        stage.awaitTrading();
        if (firms.logons() == logons) {
            throw new DrillException("a firm was not at the gateway that was killed");
        }
    }

    /** A firm's new reports wait behind its resend, which is its own doing and no outage. */
    private void resend() {
        stage.timeline().note("the firms ask for all their messages again");
        stage.timeline()
                .note("the resends are whole: "
                        + firms.resendAll().stream().map(Timeline::count).collect(Collectors.joining(" and "))
                        + " reports");
        stage.startMeasuring();
    }
}
