package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingTest {
    @ParameterizedTest
    @ValueSource(strings = {"AAPL260116C00152500", "\"AAPL  260116C00152500\""})
    void shouldReadASeriesFromItsOccSymbol(String symbol) {
        assertThat(new TestVenue().run("instrument kind=option symbol=" + symbol))
                .singleElement()
                .asString()
                .contains("underlying=AAPL", "strike=152.50", "put-or-call=call")
                .containsPattern("expiry=2026-?01-?16");
    }

    @Test
    void shouldApplyChangedSettingsFromThenOn() {
        TestVenue.check("""
                instrument symbol=C1 kind=option lmm=LMM
                firm id=LMM market-maker=yes
                firm id=MM market-maker=yes
                order id=s firm=B side=sell qty=1000 price=1.20
                quote firm=LMM ask=100@1.20
                quote firm=MM ask=100@1.20
                amend lmm=MM
                order id=1 side=buy qty=10 price=1.20
                expect trade sell=MM.ask qty=4
                expect trade sell=s qty=6
                amend lmm=-
                order id=2 side=buy qty=10 price=1.20
                expect trade sell=s qty=10
                amend mm-stp=pnp
                order id=3 firm=MM side=buy qty=1 price=1.20 type=pnp
                expect trade sell=s qty=1
                amend mm-stp=pnp,quote
                order id=4 firm=MM side=buy qty=1 price=1.20 type=pnp
                expect cancelled id=MM.ask reason=self-trade
                expect trade sell=s qty=1
                amend dmm=MM
                expect rejected detail=kind
                instrument symbol=C1
                expect rejected reason=duplicate
                """);
    }
}
