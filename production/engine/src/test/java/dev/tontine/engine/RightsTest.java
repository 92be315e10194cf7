package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RightsTest {
    private static final String SET_UP = """
            auto-declare state=off
            instrument symbol=XYZ close=10.00
            firm id=A
            firm id=B
            order id=a firm=A side=buy qty=100 price=9.00
            order id=b firm=B side=buy qty=100 price=9.00
            """;

    @ParameterizedTest
    @CsvSource({
        "trader firm=A, halt",
        "trader firm=A, tape qty=1 price=1.00",
        "trader firm=A, risk firm=A max-order-qty=0",
        "trader firm=A, route-report id=a venue=X filled=0",
        "trader firm=A, kill-switch firm=A state=off",
        "trader firm=A, mass-cancel firm=A disconnected=yes",
        "feed, cancel id=a",
        "feed, book",
        "router, away venue=X",
        "drop-copy, order id=c side=buy qty=1 price=1.00"
    })
    void shouldRefuseWhatIsBeyondARole(String login, String command) {
        TestVenue.check(
                SET_UP + "as role=" + login + "\n" + command + "\nexpect rejected reason=not-allowed detail=role");
    }

    @Test
    void shouldTellATraderNothingOfAnotherFirmsOrders() {
        TestVenue.check(SET_UP + """
                as role=trader firm=A
                cancel id=b firm=B
                expect rejected firm=A reason=not-allowed detail=other-firm
                cancel id=none firm=B
                expect rejected firm=A reason=not-allowed detail=other-firm
                cancel id=b firm=A
                expect rejected reason=unknown-order
                mass-cancel firm=B
                expect rejected reason=not-allowed
                open-orders firm=B
                expect rejected reason=not-allowed
                book
                expect resting id=a
                """);
    }

    @Test
    void shouldListOnlyATradersOwnOpenOrders() {
        assertThat(new TestVenue().run(SET_UP + "as role=trader firm=B\nopen-orders"))
                .filteredOn(event -> event.startsWith("open-order"))
                .singleElement()
                .asString()
                .contains(" id=b ");
    }
}
