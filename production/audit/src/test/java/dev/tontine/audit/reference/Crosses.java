package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.audit.reference.Refusal.refuseIf;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.Flag;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.NewBasketDecoder;
import dev.tontine.schema.NewCrossDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.Taker;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** ORD-10 and ORD-11. */
final class Crosses {
    private record Leg(String symbol, Side side, long price, int qty) {}

    private Crosses() {}

    static void cross(Venue venue, NewCrossDecoder command) {
        Market market = venue.market(command.symbol());
        long price = command.price();
        Leg leg = new Leg(market.symbol, command.side(), price, command.qty());
        check(venue, command.firm(), command.id(), List.of(leg));
        Checks.open(market.isContinuous());
        Checks.located(leg.side, command.locate() == Flag.YES);
        refuseIf(
                leg.side == Side.SHORT && market.test.isOn() && price <= market.test.bid(),
                RejectReason.SHORT_SALE,
                RejectDetail.NONE,
                Rule.SHO_7);
        refuseIf(!market.isWithinBands(price), RejectReason.PRICE_BAND, RejectDetail.NONE, Rule.LULD_2);
        boolean inside = Stream.of(Direction.values())
                .allMatch(side -> side.reaches(market.nationalBest(side.opposite()), price));
        refuseIf(!inside, RejectReason.TRADE_THROUGH, RejectDetail.NONE, Rule.ORD_10);
        boolean behind = Stream.of(Direction.values())
                .anyMatch(side -> market.lit(side).stream()
                        .anyMatch(part ->
                                side.isBetter(part.price(), price) || (part.price() == price && part.isDisplayed())));
        refuseIf(behind, RejectReason.BOOK_PRIORITY, RejectDetail.NONE, Rule.ORD_10);
        checkRisk(venue, command.firm(), List.of(leg));

        print(market, command.firm(), command.id(), leg, BookKind.CROSS, Rule.ORD_10);
        if (venue.phase == Phase.CORE) {
            market.test.observe(price);
        }
    }

    static void basket(Venue venue, NewBasketDecoder command) {
        List<Leg> legs = new ArrayList<>();
        for (NewBasketDecoder.LegsDecoder leg : command.legs()) {
            legs.add(new Leg(venue.market(leg.symbol()).symbol, leg.side(), leg.price(), leg.qty()));
        }
        invalidIf(legs.isEmpty(), RejectDetail.LEGS);
        check(venue, command.firm(), command.id(), legs);
        refuseIf(venue.phase != Phase.CLOSED, RejectReason.NOT_OPEN, RejectDetail.NONE, Rule.ORD_11);
        legs.forEach(leg -> Checks.located(leg.side, command.locate() == Flag.YES));
        checkRisk(venue, command.firm(), legs);
        legs.forEach(leg ->
                print(venue.market(leg.symbol), command.firm(), command.id(), leg, BookKind.BASKET, Rule.ORD_11));
    }

    private static void check(Venue venue, String firm, String id, List<Leg> legs) {
        venue.checkFirm(firm);
        Checks.id(firm, id);
        for (Leg leg : legs) {
            Checks.kind(venue.market(leg.symbol), InstrumentKind.EQUITY);
            invalidIf(leg.side == Side.BUY, RejectDetail.SIDE);
            Checks.qty(leg.qty, 1);
            Checks.price(leg.price);
        }
        legs.forEach(leg -> Checks.tick(venue.market(leg.symbol), leg.price));
        venue.checkUnused(firm, id);
    }

    private static void checkRisk(Venue venue, String firm, List<Leg> legs) {
        RiskChecks risk = new RiskChecks(venue, firm);
        for (Leg leg : legs) {
            for (Side side : List.of(leg.side, Side.BUY)) {
                risk.checkAlone(
                        venue.market(leg.symbol), new Order(firm, "", OrderType.LIMIT, side, leg.price, leg.qty));
            }
        }
        risk.countAgainstRate();
    }

    private static void print(Market market, String firm, String id, Leg leg, BookKind book, Rule rule) {
        Part buy = new Part(new Order(firm, id, OrderType.LIMIT, Side.BUY, leg.price, 0), false);
        Part sell = new Part(new Order(firm, id, OrderType.LIMIT, leg.side, leg.price, 0), false);
        market.print(new Fill(buy, sell, leg.price, leg.qty, Taker.NONE, book, rule), market.venue.phase == Phase.CORE);
    }
}
