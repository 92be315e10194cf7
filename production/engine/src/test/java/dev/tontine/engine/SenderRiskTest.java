package dev.tontine.engine;

import org.junit.jupiter.api.Test;

/** The risk rules that turn on who sends and when, which a conformance script cannot say to a cluster. */
class SenderRiskTest {
    @Test
    void shouldLimitTheRateOfAcceptedOrdersAndReplaces() {
        TestVenue.check("""
                instrument symbol=XYZ close=10.00
                risk firm=A max-orders-per-second=2
                order id=1 side=buy qty=100 price=9.00
                order id=1 side=buy qty=100 price=9.00
                expect rejected reason=duplicate
                replace id=1 price=9.01
                order id=2 side=buy qty=100 price=9.00
                expect rejected reason=risk detail=order-rate rule=RSK-7
                cancel id=1
                expect cancelled id=1
                clock time=1970-01-01T00:00:01Z
                order id=2 side=buy qty=100 price=9.00
                """);
    }

    @Test
    void shouldCancelOnlyWhatALostLoginEntered() {
        TestVenue.check("""
                instrument symbol=XYZ close=10.00
                firm id=A
                as role=trader firm=A login=7
                order id=1 side=buy qty=100 price=9.00
                as role=trader firm=A login=8
                order id=2 side=buy qty=100 price=9.00
                as role=operator
                mass-cancel firm=A login=7 disconnected=yes
                expect cancelled id=1 reason=disconnect rule=RSK-10
                """);
    }
}
