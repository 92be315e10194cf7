package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.BandsSetEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.Rule;
import org.junit.jupiter.api.Test;

/** Breaches of the rules that came with version 2. */
class PlantedAdditionTest {
    private static final String LISTING = "instrument symbol=XYZ close=10.00";
    private static final String BANDS = "bands lower=8.00 upper=12.00";
    private static final String OFFER = "order id=s firm=B side=sell qty=100 price=10.00";
    private static final String BUY = "order id=b side=buy qty=100 price=10.00";
    private static final String STOP = BUY + " stop=10.00";
    private static final String PRINT = "tape qty=100 price=10.00";

    @Test
    void shouldFindATradeAboveTheUpperBand() {
        PlantedBreach.in(LISTING, BANDS, OFFER, BUY)
                .editing(
                        "bands-set",
                        event -> new BandsSetEncoder()
                                .wrap(event, MessageHeaderEncoder.ENCODED_LENGTH)
                                .upper(9 * DOLLAR))
                .isFoundAs(Check.BANDS, Rule.LULD_2);
    }

    @Test
    void shouldFindATradeBelowTheLowerBand() {
        PlantedBreach.in(LISTING, BANDS, BUY, OFFER)
                .editing(
                        "bands-set",
                        event -> new BandsSetEncoder()
                                .wrap(event, MessageHeaderEncoder.ENCODED_LENGTH)
                                .lower(11 * DOLLAR))
                .isFoundAs(Check.BANDS, Rule.LULD_2);
    }

    @Test
    void shouldFindAPostOnlyOrderThatTook() {
        PlantedBreach.in(LISTING, OFFER, BUY + " type=pnp")
                .accepted("b", order -> order.postOnly(Flag.YES))
                .isFoundAs(Check.POST_ONLY, Rule.ORD_13);
    }

    @Test
    void shouldFindAStopThatTradedWithNoElection() {
        PlantedBreach.in(LISTING, OFFER, BUY)
                .accepted("b", order -> order.stop(11 * DOLLAR))
                .isFoundAs(Check.STOP, Rule.ORD_16);
    }

    @Test
    void shouldFindAStopThatNoTradeHadReached() {
        PlantedBreach.in(LISTING, OFFER, STOP, PRINT)
                .accepted("b", order -> order.stop(11 * DOLLAR))
                .isFoundAs(Check.STOP, Rule.ORD_16);
    }

    @Test
    void shouldFindAStopElectedByAnOddLot() {
        PlantedBreach.in(LISTING, OFFER, STOP, PRINT)
                .listing(listing -> listing.lot(200))
                .isFoundAs(Check.STOP, Rule.ORD_16);
    }

    @Test
    void shouldFindAStopThatWasReachedAndLeftWaiting() {
        PlantedBreach.in(LISTING, BUY + " stop=11.00", PRINT)
                .accepted("b", order -> order.stop(10 * DOLLAR))
                .isFoundAs(Check.STOP, Rule.ORD_16);
    }

    @Test
    void shouldFindAFillUnderTheMinimum() {
        PlantedBreach.in(LISTING, OFFER, "order id=b side=buy qty=300 price=10.00 tif=ioc min-qty=100")
                .accepted("b", order -> order.minQty(200))
                .isFoundAs(Check.MINIMUM_QUANTITY, Rule.ORD_15);
    }

    @Test
    void shouldFindATradeBeyondAnOrdersDiscretion() {
        PlantedBreach.in(LISTING, "order id=b side=buy qty=100 price=8.00 discretion=10.00", OFFER)
                .accepted("b", order -> order.discretion(9 * DOLLAR))
                .isFoundAs(Check.PRICE, Rule.GEN_4);
    }

    @Test
    void shouldLetWorkingPricesStandWhenAnOddLotsFillBringsBackAnOlderBid() {
        PlantedBreach.in(
                        LISTING + " lot=250",
                        "tape qty=100 price=9.00",
                        "away venue=N bid=300@9.06",
                        "away venue=N",
                        "order id=odd firm=B side=buy qty=100 price=9.05",
                        "order id=dark firm=B side=buy qty=100 price=9.04 type=pl",
                        "order id=s side=short locate=yes qty=500 price=9.04 type=pl",
                        "order id=low firm=B side=buy qty=200 price=8.98")
                .dropping("accepted id=low")
                .isFoundAs(Check.SHORT_SALE, Rule.SHO_6);
    }
}
