package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** OPT-7. */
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
        legs.forEach(leg -> venue.events.complexAccepted(command, leg));
        int left = command.qty();
        while (true) {
            int units = (int) Math.min(
                    left, legs.stream().mapToLong(Leg::unitsAtBest).min().orElseThrow());
            if (units == 0 || legs.stream().mapToLong(Leg::debit).sum() > command.price()) {
                break;
            }
            legs.forEach(leg -> trade(leg, units * leg.ratio));
            left -= units;
        }
        if (left > 0) {
            Order whole = new Order(command.firm(), command.id(), OrderType.LIMIT, Side.BUY, ABSENT, left);
            legs.get(0).market.cancel(whole, left, CancelReason.IOC, Rule.OPT_7);
        }
        legs.forEach(leg -> Incoming.finish(leg.market));
        legs.forEach(leg -> Settling.settle(leg.market));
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
        risk.countAgainstRate();
    }

    private static void trade(Leg leg, int contracts) {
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
                        allocation.ruleAt(resting.price(), Rule.OPT_7));
            }
        }
    }
}
