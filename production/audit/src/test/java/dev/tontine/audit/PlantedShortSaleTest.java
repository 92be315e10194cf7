package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.DOLLAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlantedShortSaleTest {
    private static final String LISTING = "instrument symbol=XYZ close=10.00";
    private static final String TRIGGER = "tape qty=100 price=9.00";
    private static final String AWAY_BID = "away venue=NSDQ bid=100@9.00";
    private static final String BID = "order id=b firm=B side=buy qty=100 price=9.00";
    private static final String SELL = "order id=s side=sell qty=100 price=9.00";

    private static PlantedBreach markedShort(String... lines) {
        return PlantedBreach.in(lines).accepted("s", order -> order.side(Side.SHORT));
    }

    @Test
    void shouldReportASaleAtTheBidInFull() {
        Finding finding =
                markedShort("clock time=6000", LISTING, TRIGGER, BID, SELL).isFoundAs(Check.SHORT_SALE, Rule.SHO_6);

        String sentence = "Order s of A sold short at 9.00 under the price test, with the national best bid at 9.00.";
        // The runner declares each of the two firms with a command of its own.
        assertThat(finding)
                .isEqualTo(new Finding(Check.SHORT_SALE, Rule.SHO_6, "XYZ", "A", "s", 1, sentence, 7, 6_000));
        assertThat(finding.release()).contains("34-63971");
    }

    @Test
    void shouldFindAHiddenRestingOrderSoldAtTheBid() {
        markedShort(LISTING, TRIGGER, AWAY_BID, SELL + " type=pl", BID).isFoundAs(Check.SHORT_SALE, Rule.SHO_6);
    }

    @Test
    void shouldFindADisplayAtTheBid() {
        markedShort(LISTING, TRIGGER, AWAY_BID, SELL + " type=pnp iso=yes").isFoundAs(Check.SHORT_SALE, Rule.SHO_6);
    }

    @Test
    void shouldFindARouteToTheBid() {
        markedShort(LISTING, TRIGGER, AWAY_BID, SELL).isFoundAs(Check.SHORT_SALE, Rule.SHO_6);
    }

    @Test
    void shouldFindAReserveThatBorrowsTheDisplayedException() {
        markedShort(LISTING, TRIGGER, SELL + " show=10", AWAY_BID, BID).isFoundAs(Check.SHORT_SALE, Rule.SHO_6);
    }

    @Test
    void shouldFindAnOrderWithoutTheExceptionThatStays() {
        markedShort(LISTING, AWAY_BID, SELL + " type=pnp iso=yes", TRIGGER, AWAY_BID)
                .isFoundAs(Check.SHORT_SALE, Rule.SHO_8);
    }

    @Test
    void shouldFindAnExceptionThatOutlivesAHalt() {
        markedShort(LISTING, TRIGGER, SELL, "halt", AWAY_BID, "resume").isFoundAs(Check.SHORT_SALE, Rule.SHO_8);
    }

    @Test
    void shouldGrantTheExceptionAtARestartAboveTheBid() {
        String sweep = "order id=s side=short locate=yes qty=100 price=9.00 type=pnp iso=yes";
        PlantedBreach.in(LISTING, AWAY_BID, sweep, "halt", "away venue=NSDQ bid=100@8.00", "resume", TRIGGER, AWAY_BID)
                .dropping("away-quoted symbol=XYZ venue=NSDQ bid=100@8.00")
                .isFoundAs(Check.SHORT_SALE, Rule.SHO_8);
    }

    @Test
    void shouldFindAnAuctionFillAtTheBid() {
        markedShort(LISTING, TRIGGER, AWAY_BID, "halt", BID, SELL, "resume").isFoundAs(Check.SHORT_SALE, Rule.SHO_9);
    }

    @Test
    void shouldFindACrossAtTheBid() {
        PlantedBreach.in(LISTING, TRIGGER, AWAY_BID, "cross id=x qty=100 price=9.00")
                .trade(trade -> trade.sellSide(Side.SHORT))
                .isFoundAs(Check.SHORT_SALE, Rule.SHO_7);
    }

    @Test
    void shouldWorkThePeriodOutWhenTheVenueMissesTheTrigger() {
        PlantedBreach missed = PlantedBreach.in(
                        "instrument symbol=XYZ close=9.50",
                        TRIGGER,
                        BID,
                        "order id=s side=short locate=yes qty=100 price=9.00")
                .listing(listing -> listing.priorClose(10 * DOLLAR));

        missed.isFoundAs(Check.RESTRICTION, Rule.SHO_2);
        missed.isFoundAs(Check.SHORT_SALE, Rule.SHO_6);
    }

    @Test
    void shouldFindAPeriodThatNoTradeSupports() {
        PlantedBreach.in(LISTING, TRIGGER, BID).dropping("tape-printed").isFoundAs(Check.RESTRICTION, Rule.SHO_4);
    }

    @Test
    void shouldFindAPeriodThatOutlastsTheSecondDay() {
        PlantedBreach.in(LISTING, TRIGGER, "phase name=closed", "phase name=core", "phase name=closed")
                .dropping("restriction symbol=XYZ state=off")
                .isFoundAs(Check.RESTRICTION, Rule.SHO_4);
    }

    @Test
    void shouldFindATriggerPriceTakenFromABustedClose() {
        PlantedBreach.in(
                        LISTING,
                        "cross id=x qty=100 price=20.00",
                        "bust trade=1",
                        "phase name=closed",
                        "phase name=core",
                        "tape qty=100 price=15.00")
                .dropping("busted")
                .isFoundAs(Check.RESTRICTION, Rule.SHO_2);
    }

    @Test
    void shouldTakeTheVenuesWordOnceBustsHaveErasedEveryCloseThatItKept() {
        StringBuilder day = new StringBuilder("cross id=x qty=100 price=20.00\n");
        IntStream.range(0, 1_100).forEach(i -> day.append("cross id=x qty=100 price=" + (30 + i % 2) + "\n"));
        IntStream.rangeClosed(2, 1_101).forEach(trade -> day.append("bust trade=" + trade + "\n"));

        markedShort(LISTING, day + "phase name=closed", "phase name=core", "tape qty=100 price=18.00", BID, SELL)
                .isFoundAs(Check.SHORT_SALE, Rule.SHO_6);
    }
}
