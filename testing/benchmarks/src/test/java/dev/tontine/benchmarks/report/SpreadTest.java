package dev.tontine.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpreadTest {
    private final Spread spread =
            Spread.of(List.of(new Pair(900, 100), new Pair(10, 5), new Pair(50, 100), new Pair(90, 30)));

    @Test
    void shouldTakeTheLowerOfTheMiddleRoundsByRatio() {
        assertThat(spread).isEqualTo(new Spread(new Pair(10, 5), 0.5, 9));
    }

    @Test
    void shouldPrintTheSpreadInJsonAndInText() {
        StringWriter out = new StringWriter();
        new Report(new PrintWriter(out), true).besidePeer("fix/x", spread, "orders/s");
        new Report(new PrintWriter(out), false).besidePeer("fix/x", spread, "orders/s");

        assertThat(out.toString())
                .startsWith("{\"benchmark\":\"fix/x\",\"ours\":10.0,\"peer\":5.0,\"ratio\":2.000,"
                        + "\"lowestRatio\":0.500,\"highestRatio\":9.000,\"unit\":\"orders/s\"}")
                .contains("2.00  (0.50 to 9.00)  orders/s");
    }
}
