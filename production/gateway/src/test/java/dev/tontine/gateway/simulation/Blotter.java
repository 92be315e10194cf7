package dev.tontine.gateway.simulation;

import static org.assertj.core.api.Assertions.fail;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Set;

/** A firm's own record of its executions, from nothing but its ExecutionReports. */
final class Blotter {
    private static final int PRICE_DECIMALS = 6;
    private static final Set<String> FILL_EXEC_TYPES = Set.of("1", "2", "F");

    final FillTotals totals = new FillTotals();

    private final SimulationContext world;
    private final Set<String> execIds = new HashSet<>();

    Blotter(SimulationContext world) {
        this.world = world;
    }

    void onReport(FixMessage report) {
        String execType = report.get(150);
        boolean bust = execType.equals("H") || report.is(20, "1");
        boolean fill = !bust && FILL_EXEC_TYPES.contains(execType);
        boolean quote = report.get(37).endsWith(".bid") || report.get(37).endsWith(".ask");
        boolean status = execType.equals("I") || report.is(20, "3");
        // Under rules 2, the cancels of a quote in two series share an ExecID.
        if (status || (quote && !fill && !bust)) {
            return;
        }
        if (!execIds.add(report.get(17))) {
            if (!report.is(97, "Y")) {
                fail("an ExecID came again without PossResend: " + report);
            }
        } else if (fill || bust) {
            world.count(bust ? Coverage.BUST : quote ? Coverage.QUOTE_FILL : Coverage.FILL);
            totals.add(
                    FillTotals.keyOf(report.get(37), report.get(55)),
                    bust ? -report.getInt(32) : report.getInt(32),
                    new BigDecimal(report.get(31))
                            .movePointRight(PRICE_DECIMALS)
                            .longValueExact());
        }
    }
}
