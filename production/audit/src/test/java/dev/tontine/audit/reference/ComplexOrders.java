package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.ComplexTif;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Placement;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** OPT-7 and OPT-8. */
final class ComplexOrders {
    /** A leg trades each round as an order of its own. */
    record Leg(Market market, int ratio, Order order) {
        List<Part> bestLevel() {
            List<Part> parts = market.lit(order.direction().opposite());
            return parts.stream()
                    .filter(part -> part.price() == parts.get(0).price())
                    .toList();
        }

        long unitsAtBest() {
            return bestLevel().stream().mapToLong(Part::qty).sum() / ratio;
        }

        long debit() {
            return bestLevel().get(0).price() * (order.side == Side.BUY ? ratio : -ratio);
        }
    }

    private ComplexOrders() {}

    static void enter(Venue venue, NewComplexOrderDecoder command) {
        List<Leg> legs = new ArrayList<>();
        for (NewComplexOrderDecoder.LegsDecoder leg : command.legs()) {
            Order order = new Order(command.firm(), command.id(), OrderType.LIMIT, leg.side(), ABSENT, 0);
            legs.add(new Leg(venue.market(leg.symbol()), leg.ratio(), order));
        }
        check(venue, command, legs);
        Order whole = new Order(
                command.firm(),
                command.id(),
                OrderType.COMPLEX,
                legs.get(0).order.side,
                command.price(),
                command.qty());
        whole.legs = legs;
        Market first = legs.get(0).market;
        boolean rests = command.tif() == ComplexTif.DAY;
        RiskChecks risk = new RiskChecks(venue, command.firm());
        whole.marketValue = legs.stream().mapToLong(risk::valueOf).sum();
        risk.checkExposure(first, rests ? List.of(whole) : List.of(), List.of());
        risk.countAgainstRate();
        legs.forEach(leg -> venue.events.complexAccepted(command, leg));
        if (rests) {
            first.orders.add(whole);
            whole.login = venue.login;
            Incoming.stamp(first, whole);
        }
        takeTurn(whole, rests, Rule.OPT_7);
    }

    /** OPT-8. */
    static void tryResting(Venue venue) {
        while (true) {
            Venue.Located oldest = venue.live()
                    .filter(it -> it.order().type == OrderType.COMPLEX && unitsOnOffer(it.order()) > 0)
                    .min(Comparator.comparingLong(it -> it.order().time))
                    .orElse(null);
            if (oldest == null) {
                return;
            }
            venue.events.retaken(oldest.market(), oldest.order(), true, Rule.OPT_8);
            takeTurn(oldest.order(), true, Rule.OPT_8);
        }
    }

    /** A complex order's legs, or any other order itself. */
    static Stream<Venue.Located> legsOf(Venue.Located it) {
        List<Leg> legs = it.order().legs;
        return legs.isEmpty() ? Stream.of(it) : legs.stream().map(leg -> new Venue.Located(leg.market, leg.order));
    }

    private static int unitsOnOffer(Order whole) {
        long units = Math.min(
                whole.qty, whole.legs.stream().mapToLong(Leg::unitsAtBest).min().orElseThrow());
        boolean trading = whole.legs.stream().allMatch(leg -> leg.market.isContinuous());
        return units > 0 && trading && whole.legs.stream().mapToLong(Leg::debit).sum() <= whole.limit ? (int) units : 0;
    }

    private static void takeTurn(Order whole, boolean rests, Rule rule) {
        for (int units = unitsOnOffer(whole); units > 0; units = unitsOnOffer(whole)) {
            for (Leg leg : whole.legs) {
                trade(leg, units * leg.ratio, rule);
            }
            whole.qty -= units;
        }
        Market first = whole.legs.get(0).market;
        if (rests) {
            first.events().placed(first, whole, Placement.RESTED, Rule.OPT_8);
        } else {
            first.cancel(whole, whole.qty, CancelReason.IOC, Rule.OPT_7);
        }
        whole.legs.forEach(leg -> Incoming.finish(leg.market));
        whole.legs.forEach(leg -> Settling.settle(leg.market));
    }

    private static void check(Venue venue, NewComplexOrderDecoder command, List<Leg> legs) {
        venue.checkFirm(command.firm());
        Checks.id(command.firm(), command.id());
        Checks.qty(command.qty(), 1);
        invalidIf(legs.size() < 2 || legs.size() > 4, RejectDetail.LEGS, Rule.OPT_7);
        Set<Market> series = new HashSet<>();
        for (Leg leg : legs) {
            Checks.kind(leg.market, InstrumentKind.OPTION);
            invalidIf(leg.order.side != Side.BUY && leg.order.side != Side.SELL, RejectDetail.SIDE);
            invalidIf(leg.ratio < 1 || !series.add(leg.market), RejectDetail.LEGS, Rule.OPT_7);
        }
        venue.checkUnused(command.firm(), command.id());
        Checks.capacity(venue, command.firm(), command.capacity());
        Checks.open(legs.stream().allMatch(leg -> leg.market.isContinuous()));
        RiskChecks risk = new RiskChecks(venue, command.firm());
        for (Leg leg : legs) {
            Order whole = leg.order.clone();
            whole.qty = command.qty() * leg.ratio;
            risk.checkAlone(leg.market, whole);
        }
    }

    private static void trade(Leg leg, int contracts, Rule rule) {
        leg.order.qty = contracts;
        Part round = new Part(leg.order, false);
        Allocation allocation = new Allocation(leg.market, leg.order);
        while (round.qty() > 0) {
            Part resting = leg.bestLevel().get(0);
            if (!allocation.applyAt(resting.price(), round)) {
                Fill.take(
                        leg.market,
                        round,
                        resting,
                        resting.price(),
                        Math.min(round.qty(), resting.qty()),
                        BookKind.LIT,
                        allocation.ruleAt(resting.price(), rule));
            }
        }
    }
}
