package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.audit.reference.Refusal.refuseIf;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.Flag;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.MtvScope;
import dev.tontine.schema.NewBlockOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SetCommitmentDecoder;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** BLK: one block order's count, routes and walk. */
final class BlockFacility {
    private final Market market;
    private final Order order;
    private final Direction direction;
    private final Direction other;
    private final long bidAtStart;
    private final long offerAtStart;
    private final NavigableSet<Long> countedPrices;

    private BlockFacility(Market market, Order order) {
        this.market = market;
        this.order = order;
        this.direction = order.direction();
        this.other = direction.opposite();
        this.bidAtStart = market.nationalBest(Direction.BUY);
        this.offerAtStart = market.nationalBest(Direction.SELL);
        this.countedPrices = new TreeSet<>(other.bestFirst());
    }

    static void enter(Venue venue, NewBlockOrderDecoder command) {
        Market market = venue.market(command.symbol());
        venue.checkFirm(command.firm());
        Checks.id(command.firm(), command.id());
        Checks.kind(market, InstrumentKind.EQUITY);
        invalidIf(command.qty() < 100, RejectDetail.QTY, Rule.BLK_1);
        Checks.qty(command.qty(), 1);
        Checks.price(command.price());
        Order order = new Order(
                command.firm(), command.id(), OrderType.BLOCK, command.side(), command.price(), command.qty());
        order.mtv = command.mtv();
        order.mtvScope = command.mtvScope();
        order.locate = command.locate() == Flag.YES;
        invalidIf(
                order.mtv != NewBlockOrderDecoder.mtvNullValue() && (order.mtv < 0 || order.mtv > 5_000_000),
                RejectDetail.MTV);
        Checks.tick(market, order.limit);
        venue.checkUnused(order.firm, order.id);
        Checks.open(market.isContinuousCore());
        Checks.located(order.side, order.locate);
        new RiskChecks(venue, order.firm).admit(market, order, List.of());
        Incoming.accept(market, order);
    }

    static void commit(Venue venue, SetCommitmentDecoder command) {
        Market market = venue.market(command.symbol());
        String firm = command.firm();
        venue.checkFirm(firm);
        Checks.kind(market, InstrumentKind.EQUITY);
        Checks.qty(command.qty(), 0);
        Checks.price(command.price());
        Checks.tick(market, command.price());
        refuseIf(!firm.equals(market.dmm), RejectReason.NOT_ALLOWED, RejectDetail.NOT_MARKET_MAKER, Rule.BLK_6);
        Checks.located(command.side(), command.locate() == Flag.YES || command.qty() == 0);
        Order entry = new Order(firm, firm + ".ccs", OrderType.BLOCK, command.side(), command.price(), command.qty());
        entry.price = entry.limit;
        List<Order> replaced = market.commitments.stream()
                .filter(old -> old.direction() == entry.direction() && old.limit == entry.limit)
                .toList();
        if (entry.qty > 0) {
            new RiskChecks(venue, firm).admit(market, entry, replaced);
        }
        entry.login = venue.login;
        entry.time = ++venue.clock;
        market.commitments.removeAll(replaced);
        market.commitments.add(entry);
        market.events().commitmentSet(market, entry);
    }

    static void removeCommitments(Market market, Predicate<Order> which) {
        for (Direction direction : Direction.values()) {
            market.commitments.stream()
                    .filter(entry -> entry.qty > 0 && entry.direction() == direction && which.test(entry))
                    .sorted(Comparator.comparing(entry -> entry.price, direction.bestFirst()))
                    .forEach(entry -> removeCommitment(market, entry));
        }
    }

    static void removeCommitment(Market market, Order entry) {
        entry.reduce(entry.qty);
        market.events().commitmentSet(market, entry);
    }

    static void attempt(Market market, Order order) {
        BlockFacility facility = new BlockFacility(market, order);
        if (facility.meetsMinimum()) {
            facility.routeAndWalk();
        }
    }

    /** BLK-7: tests a resting order, and tells whether it acted. */
    static boolean wake(Market market, Order order) {
        if (!new BlockFacility(market, order).meetsMinimum()) {
            return false;
        }
        Incoming.takeUp(market, order, Rule.BLK_7);
        return true;
    }

    /** BLK-2 and BLK-3. */
    private boolean meetsMinimum() {
        long limit = WorkingPrices.limitUnderTest(market, order);
        long counted = 0;
        for (Part part : byPrice(market.lit(other), market.blocks(other))) {
            boolean tooChoosy =
                    part.order().type == OrderType.BLOCK && part.order().minimum() > order.qty - counted;
            if (counted < order.qty && direction.reaches(limit, part.price()) && !tooChoosy) {
                counted += part.qty();
                countedPrices.add(part.price());
            }
        }
        if (order.mtvScope == MtvScope.ALL) {
            counted += protectedQuotes().stream().mapToLong(side -> side.left).sum();
        }
        return market.isContinuousCore() && counted >= order.minimum();
    }

    /** Merges two ranked lists. At one price the first goes first. */
    private List<Part> byPrice(List<Part> first, List<Part> second) {
        return Stream.concat(first.stream(), second.stream())
                .sorted(Comparator.comparing(Part::price, other.bestFirst()))
                .toList();
    }

    private List<AwaySide> protectedQuotes() {
        return market.awaySides(other).stream()
                .filter(side -> !countedPrices.isEmpty() && other.isBetter(side.price, countedPrices.last()))
                .toList();
    }

    /** BLK-4 and BLK-5. */
    private void routeAndWalk() {
        for (AwaySide side : protectedQuotes()) {
            if (order.qty > 0) {
                Routing.route(market, order, side, Rule.BLK_4);
            }
        }
        for (long price : countedPrices) {
            if (canTradeAt(price) && needsPresenting(price)) {
                market.events().presented(market, order, price);
                takeAll(
                        () -> byPrice(market.lit(other), commitments(market, other)),
                        part -> direction.reaches(price, part.price()));
            }
            takeAll(
                    () -> market.blocks(other),
                    part -> part.price() == price && part.order().minimum() <= order.qty);
        }
    }

    private boolean canTradeAt(long price) {
        return order.qty > 0 && direction.reaches(WorkingPrices.limitUnderTest(market, order), price);
    }

    private boolean needsPresenting(long price) {
        List<Part> lit = market.lit(other);
        boolean inside = Direction.SELL.reaches(bidAtStart, price) && Direction.BUY.reaches(offerAtStart, price);
        return !lit.isEmpty() && !(inside && other.isBetter(price, lit.get(0).price()));
    }

    /** BLK-6: the entries that may trade. */
    static List<Part> commitments(Market market, Direction other) {
        long farSide = market.nationalBest(other.opposite());
        return market.commitments.stream()
                .filter(entry -> entry.qty > 0 && entry.direction() == other)
                .filter(entry -> other.reaches(farSide, entry.price)
                        && market.test.raise(entry, entry.price) == entry.price
                        && market.isWithinBands(entry.price))
                .map(entry -> new Part(entry, false))
                .toList();
    }

    private void takeAll(Supplier<List<Part>> ranked, Predicate<Part> eligible) {
        while (true) {
            Part resting = ranked.get().stream().filter(eligible).findFirst().orElse(null);
            if (resting == null || !canTradeAt(resting.price())) {
                return;
            }
            BookKind book = bookOf(resting.order());
            Fill.take(
                    market,
                    new Part(order, false),
                    resting,
                    resting.price(),
                    Math.min(order.qty, resting.qty()),
                    book,
                    book == BookKind.CCS ? Rule.BLK_6 : Rule.BLK_5);
        }
    }

    private BookKind bookOf(Order resting) {
        if (market.commitments.contains(resting)) {
            return BookKind.CCS;
        }
        return resting.type == OrderType.BLOCK ? BookKind.BLOCK : BookKind.LIT;
    }
}
