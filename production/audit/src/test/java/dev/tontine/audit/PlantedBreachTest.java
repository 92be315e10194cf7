package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.AwayQuotedEncoder;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.ComplexAcceptedEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.MtvScope;
import dev.tontine.schema.PlacedEncoder;
import dev.tontine.schema.ReplacedEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SelfTradeMode;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class PlantedBreachTest {
    private static final int BODY = MessageHeaderEncoder.ENCODED_LENGTH;
    private static final String EQUITY = "instrument symbol=XYZ close=10.00 dmm=DMM";
    private static final String OPTION = "instrument symbol=C50 kind=option lmm=MM";
    private static final String MAKER = "firm id=MM market-maker=yes";
    private static final String AWAY_OFFER = "away venue=NSDQ ask=100@10.00";
    private static final String FIRST = "order id=s1 firm=B side=sell qty=100 price=10.00";
    private static final String SECOND = "order id=s2 firm=C side=sell qty=100 price=10.00";
    private static final String BUY = "order id=b side=buy qty=100 price=10.00";
    private static final String QUOTE = "quote firm=MM ask=100@10.00";
    private static final String BLOCK_BUY = "block id=b side=buy qty=500 price=10.00";

    @Test
    void shouldFindTwoMarkedOrdersOfOneFirm() {
        Finding finding = PlantedBreach.in(EQUITY, FIRST + " stp=both", BUY + " firm=B")
                .accepted("b", order -> order.stp(SelfTradeMode.NEWEST))
                .isFoundAs(Check.SELF_TRADE, Rule.STP_1);
        assertThat(finding.release()).contains("34-60191");
    }

    @Test
    void shouldFindAMarketMakerTradingWithItself() {
        Finding finding = PlantedBreach.in(OPTION + " mm-stp=quote", MAKER, QUOTE, BUY + " firm=MM")
                .listing(series -> series.mmStp().limit(true))
                .isFoundAs(Check.MARKET_MAKER_SELF_TRADE, Rule.OPT_6);
        assertThat(finding.release()).contains("34-66386");
    }

    @Test
    void shouldFindATradeThroughOnEitherSideAndInEveryBook() {
        Consumer<AwayQuotedEncoder> betterOffer = quote -> quote.askPrice(999 * CENT);
        PlantedBreach.in(EQUITY, AWAY_OFFER, FIRST, BUY)
                .awayQuote(betterOffer)
                .isFoundAs(Check.TRADE_THROUGH, Rule.ORD_9);
        PlantedBreach.in(EQUITY, "away venue=NSDQ bid=100@10.00", BUY, FIRST)
                .awayQuote(quote -> quote.bidPrice(1001 * CENT))
                .isFoundAs(Check.TRADE_THROUGH, Rule.ORD_9);
        PlantedBreach.in(EQUITY, AWAY_OFFER, FIRST, BLOCK_BUY)
                .awayQuote(betterOffer)
                .isFoundAs(Check.TRADE_THROUGH, Rule.BLK_4);
        PlantedBreach.in(EQUITY, AWAY_OFFER, "cross id=x qty=100 price=10.00")
                .awayQuote(betterOffer)
                .isFoundAs(Check.TRADE_THROUGH, Rule.ORD_10);
        PlantedBreach.in(EQUITY, "cross id=x qty=100 price=10.00")
                .trade(trade -> trade.book(BookKind.BASKET))
                .isFoundAs(Check.TRADE_THROUGH, Rule.ORD_11);
    }

    @Test
    void shouldFindSharesThatAppearOrVanish() {
        PlantedBreach.in(EQUITY, FIRST, BUY)
                .accepted("s1", order -> order.qty(50))
                .isFoundAs(Check.CONSERVATION, Rule.GEN_1);
        PlantedBreach.in(EQUITY, FIRST, BUY)
                .trade(trade -> trade.sellLeaves(10))
                .isFoundAs(Check.CONSERVATION, Rule.GEN_1);
        PlantedBreach.in(EQUITY, BUY + " tif=ioc").dropping("cancelled").isFoundAs(Check.CONSERVATION, Rule.GEN_1);
        PlantedBreach.in(EQUITY, AWAY_OFFER, BUY, "cancel id=b", "route-report id=b venue=NSDQ filled=0")
                .dropping("cancelled")
                .isFoundAs(Check.CONSERVATION, Rule.GEN_1);
        PlantedBreach.in(EQUITY, "ccs firm=DMM side=sell qty=100 price=10.00", FIRST, BLOCK_BUY)
                .dropping("commitment-set")
                .isFoundAs(Check.CONSERVATION, Rule.BLK_6);
        PlantedBreach.in(EQUITY, "halt", FIRST, BUY, "resume")
                .dropping("trade")
                .isFoundAs(Check.CONSERVATION, Rule.DAY_3);
    }

    @Test
    void shouldFindAHistoryWithAGap() {
        PlantedBreach.in(EQUITY, FIRST, BUY).dropping("accepted id=s1").isFoundAs(Check.CONSERVATION, Rule.GEN_8);
        PlantedBreach.in(EQUITY, BUY, "cancel id=b", BUY)
                .dropping("cancelled")
                .isFoundAs(Check.CONSERVATION, Rule.GEN_8);
        PlantedBreach.in(EQUITY, FIRST, BUY).trade(trade -> trade.number(2)).isFoundAs(Check.CONSERVATION, Rule.GEN_4);
        PlantedBreach.in(EQUITY, BUY).dropping("instrument-set").isFoundAs(Check.CONSERVATION, Rule.GEN_9);
    }

    @Test
    void shouldFindAWrongPrice() {
        PlantedBreach.in(EQUITY, FIRST, BUY)
                .accepted("b", order -> order.price(999 * CENT))
                .isFoundAs(Check.PRICE, Rule.GEN_4);
        PlantedBreach.in(EQUITY, FIRST, "order id=b side=buy qty=100 price=10.05")
                .trade(trade -> trade.price(1005 * CENT))
                .isFoundAs(Check.PRICE, Rule.GEN_4);
        PlantedBreach.in(EQUITY, "halt", FIRST, BUY, "resume")
                .trade(trade -> trade.price(999 * CENT))
                .isFoundAs(Check.PRICE, Rule.DAY_3);
    }

    @Test
    void shouldFindABookLeftLocked() {
        PlantedBreach.in(EQUITY, FIRST, "order id=b side=buy qty=100 price=9.99")
                .accepted("b", order -> order.price(10 * DOLLAR))
                .isFoundAs(Check.CROSSED_BOOK, Rule.GEN_5);
    }

    @Test
    void shouldFindAnOrderFilledOutOfRank() {
        PlantedBreach.in(EQUITY, FIRST, SECOND, BUY)
                .accepted("s2", order -> order.price(999 * CENT))
                .isFoundAs(Check.PRIORITY, Rule.GEN_3);
        PlantedBreach.in(EQUITY, FIRST + " type=pl", SECOND + " type=pl", BUY)
                .editing(
                        "rested id=s2",
                        event -> new PlacedEncoder().wrap(event, BODY).shown(100))
                .isFoundAs(Check.PRIORITY, Rule.GEN_3);
        PlantedBreach.in(EQUITY, FIRST, SECOND, BUY)
                .trade(trade -> trade.sellFirm("C").sell("s2"))
                .isFoundAs(Check.PRIORITY, Rule.GEN_3);
        PlantedBreach.in(EQUITY, FIRST, SECOND, "halt", BUY, "resume")
                .trade(trade -> trade.sellFirm("C").sell("s2"))
                .isFoundAs(Check.PRIORITY, Rule.DAY_3);
        PlantedBreach.in(EQUITY, FIRST, "cancel id=s1", "cross id=x qty=100 price=10.00")
                .dropping("cancelled")
                .isFoundAs(Check.PRIORITY, Rule.ORD_10);
    }

    @Test
    void shouldFindAReplaceThatShouldHaveLostItsTime() {
        PlantedBreach.in(EQUITY, FIRST, "replace id=s1 qty=200")
                .editing(
                        "replaced",
                        event -> new ReplacedEncoder().wrap(event, BODY).keptTime(Flag.YES))
                .isFoundAs(Check.PRIORITY, Rule.GEN_7);
    }

    @Test
    void shouldFindAGuaranteeWithheldOrWronglyGiven() {
        Finding finding = PlantedBreach.in(OPTION + " guarantee=off", MAKER, FIRST, QUOTE, BUY)
                .listing(series -> series.guarantee(Guarantee.CURRENT))
                .isFoundAs(Check.GUARANTEE, Rule.OPT_3);
        assertThat(finding.sentence())
                .isEqualTo("Order s1 of B was given 100 of order b of A when 40 were due to order MM.ask of MM.");
        assertThat(finding.release()).contains("34-62598");

        PlantedBreach.in(OPTION, MAKER, FIRST, QUOTE, BUY)
                .trade(trade -> trade.qty(41).buyLeaves(59).sellLeaves(59))
                .isFoundAs(Check.GUARANTEE, Rule.OPT_3);
        PlantedBreach.in(OPTION, MAKER, FIRST, QUOTE, BUY)
                .listing(series -> series.guarantee(Guarantee.OFF))
                .isFoundAs(Check.PRIORITY, Rule.GEN_3);
        PlantedBreach.in(OPTION, MAKER, FIRST, SECOND + " capacity=customer", QUOTE, BUY)
                .listing(series -> series.guarantee(Guarantee.LEGACY))
                .isFoundAs(Check.GUARANTEE, Rule.OPT_5);
    }

    @Test
    void shouldFindACustomerPassedOver() {
        PlantedBreach.in(OPTION, MAKER, FIRST, QUOTE, BUY)
                .accepted("s1", order -> order.capacity(Capacity.CUSTOMER))
                .isFoundAs(Check.CUSTOMER_PRIORITY, Rule.OPT_4);
    }

    @Test
    void shouldFindAComplexOrderOutOfRatioOrBeyondItsLimit() {
        String[] script = {
            OPTION,
            "instrument symbol=C55 kind=option",
            FIRST + " symbol=C50",
            SECOND + " symbol=C55",
            "complex id=x legs=buy:1:C50,buy:2:C55 qty=60 price=30.00"
        };
        PlantedBreach.in(script).dropping("trade number=2").isFoundAs(Check.COMPLEX_ORDER, Rule.OPT_7);
        PlantedBreach.in(script)
                .editing(
                        "complex-accepted",
                        event -> new ComplexAcceptedEncoder().wrap(event, BODY).price(2999 * CENT))
                .isFoundAs(Check.COMPLEX_ORDER, Rule.OPT_7);
    }

    @Test
    void shouldFindABlockOrderBelowItsMinimum() {
        Finding finding = PlantedBreach.in(EQUITY, FIRST, BLOCK_BUY)
                .accepted("b", order -> order.mtv(101))
                .isFoundAs(Check.BLOCK_MINIMUM, Rule.BLK_2);
        assertThat(finding.release()).contains("34-60618");

        PlantedBreach.in(EQUITY, "away venue=NSDQ ask=100@9.99", FIRST, BLOCK_BUY + " mtv=200")
                .accepted("b", order -> order.mtvScope(MtvScope.LOCAL))
                .isFoundAs(Check.BLOCK_MINIMUM, Rule.BLK_2);
        PlantedBreach.in(EQUITY, "block id=k firm=B side=sell qty=900 price=10.00", BLOCK_BUY)
                .accepted("k", order -> order.mtv(600))
                .isFoundAs(Check.BLOCK_MINIMUM, Rule.BLK_5);
    }

    @Test
    void shouldFindADarkTradeOutOfTurn() {
        String resting = "block id=k firm=B side=sell qty=900 price=10.00";
        PlantedBreach.in(EQUITY, FIRST, "cancel id=s1", resting, BLOCK_BUY)
                .dropping("cancelled")
                .isFoundAs(Check.PRIORITY, Rule.BLK_5);
        PlantedBreach.in(EQUITY, "block id=choosy firm=C side=sell qty=900 price=10.00 mtv=900", resting, BLOCK_BUY)
                .accepted("choosy", order -> order.mtv(100))
                .isFoundAs(Check.PRIORITY, Rule.BLK_1);
    }
}
