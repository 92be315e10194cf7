package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.snapshot.TradeRecordEncoder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
    @Test
    void shouldRefuseWhatDoesNotFitAndTakeItOnceThereIsRoom() {
        TestVenue.check("""
                auto-declare state=off
                limits max-orders=2 max-instruments=2 max-firms=1
                firm id=A market-maker=yes
                instrument symbol=XYZ dmm=A
                instrument symbol=C1 kind=option lmm=B
                expect rejected reason=full detail=max-firms
                instrument symbol=C1 kind=option
                instrument symbol=C2 kind=option
                expect rejected reason=full detail=max-instruments
                firm id=B
                expect rejected reason=full detail=max-firms
                away symbol=XYZ venue=N ask=100@10.00
                order id=1 symbol=XYZ side=buy qty=200 price=10.00
                expect routed qty=100
                order id=2 symbol=XYZ side=buy qty=100 price=9.00
                expect rejected reason=full detail=max-orders
                block id=2 symbol=XYZ side=buy qty=100 price=9.00
                expect rejected reason=full
                ccs firm=A symbol=XYZ side=buy qty=100 price=9.00
                expect rejected reason=full
                route-report id=1 venue=N filled=100
                expect away-fill qty=100
                quote firm=A symbol=C1 bid=1@1.00 ask=1@1.10
                expect rejected reason=full
                quote firm=A symbol=C1 bid=1@1.00
                quote firm=A symbol=C1 ask=1@1.10
                rules version=4
                expect rejected reason=invalid detail=rules-version
                """);
    }

    @Test
    void shouldRefuseASixtyFifthAwayVenue() {
        String venues =
                IntStream.range(0, 64).mapToObj(i -> "away venue=V" + i + "\n").collect(Collectors.joining());
        TestVenue.check("instrument symbol=XYZ\n" + venues + """
                away venue=V0 bid=1@1.00
                away venue=V64
                expect rejected reason=full detail=max-venues
                """);
    }

    @Test
    void shouldForgetDeadOrdersAndKeepOnlyTheLatestTrades() {
        TestVenue venue = new TestVenue();
        venue.run("instrument symbol=XYZ close=10.00");
        int emptySize = venue.snapshot().length;
        venue.run(
                "order id=b side=buy qty=1 price=10.00 symbol=XYZ\norder id=s side=sell qty=1 price=10.00 symbol=XYZ\n"
                        .repeat(100_000));
        assertThat(venue.engine().liveOrders()).isZero();
        assertThat(venue.snapshot().length)
                .isLessThan(emptySize + 100 + 100_000 * (8 + TradeRecordEncoder.BLOCK_LENGTH));
        venue.run("phase name=closed\nphase name=core");
        assertThat(venue.snapshot().length).isLessThan(emptySize + 100);
    }

    @Test
    void shouldSweepFiftyThousandOrdersInOrder() {
        String sells = IntStream.range(0, 50_000)
                .mapToObj(i -> "order id=s%d side=sell qty=1 price=%d.%02d\n".formatted(i, 10 + i / 1000, i / 10 % 100))
                .collect(Collectors.joining());
        List<String> trades = new TestVenue()
                .run("instrument symbol=XYZ\n" + sells + "order id=b side=buy qty=50000 type=market").stream()
                        .filter(event -> event.startsWith("trade"))
                        .toList();
        assertThat(trades).hasSize(50_000);
        assertThat(IntStream.range(0, 50_000)).allMatch(i -> trades.get(i).contains(" sell=s" + i + " "));
    }
}
