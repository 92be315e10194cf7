package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.Listing;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SelfTradeReach;
import dev.tontine.schema.TickTable;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One instrument: its settings, its orders and the away quotes. Every view of it is worked out afresh. */
final class Market implements Cloneable {
    final String symbol;
    final Name name;
    final InstrumentKind kind;
    Venue venue;
    Listing listed = Listing.HERE;
    SelfTradeReach stpReach = SelfTradeReach.FIRST;
    TickTable tick = TickTable.PENNY;
    Guarantee guarantee = Guarantee.CURRENT;
    int coveredTypes = 0b1001_1111;
    String dmm = "";
    String lmm = "";
    long priorClose = ABSENT;
    int lot = 1;
    boolean commitmentsReachAll;
    int freezeSeconds;
    int collarPercent;
    String underlying = "";
    int expiry = ListInstrumentDecoder.expiryNullValue();
    long lowerBand = ABSENT;
    long upperBand = ABSENT;
    final Pause pause = new Pause(this);
    boolean frozen;
    boolean owesImbalance;
    boolean ended;
    boolean haltedByOperator;

    /** For any cause, as last announced. */
    boolean halted;

    boolean openedForCore;

    List<Order> orders = new ArrayList<>();
    List<Order> commitments = new ArrayList<>();
    /** Oldest quote first. */
    List<AwaySide> away = new ArrayList<>();

    PriceTest test = new PriceTest(this);

    Market(Venue venue, String symbol, InstrumentKind kind) {
        this.venue = venue;
        this.symbol = symbol;
        this.name = Name.of(symbol);
        this.kind = kind;
    }

    /** A deep copy on a scratch venue, to try an order on. */
    Market scratch() {
        try {
            Market copy = (Market) super.clone();
            copy.venue = venue.scratch();
            copy.orders = new ArrayList<>(orders.stream().map(Order::clone).toList());
            copy.test = test.copyFor(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    Events events() {
        return venue.events;
    }

    boolean isEquity() {
        return kind == InstrumentKind.EQUITY;
    }

    boolean isContinuous() {
        boolean extendedHours = venue.phase == Phase.EARLY || venue.phase == Phase.LATE;
        return !halted && (venue.phase == Phase.CORE || (extendedHours && isEquity()));
    }

    boolean isOpen() {
        return venue.phase != Phase.CLOSED && !ended;
    }

    boolean isContinuousCore() {
        return !halted && venue.phase == Phase.CORE;
    }

    long tickAt(long price) {
        if (isEquity()) {
            return price < DOLLAR ? CENT / 100 : tick == TickTable.HALF_PENNY ? CENT / 2 : CENT;
        }
        boolean low = price < 3 * DOLLAR;
        return CENT
                * switch (tick) {
                    case STANDARD -> low ? 5 : 10;
                    case PENNY -> low ? 1 : 5;
                    default -> 1;
                };
    }

    long roundDown(long price) {
        return Math.floorDiv(price, tickAt(price)) * tickAt(price);
    }

    long roundUp(long price) {
        return price == roundDown(price) ? price : roundDown(price) + tickAt(price);
    }

    long band(Direction direction) {
        return direction == Direction.BUY ? upperBand : lowerBand;
    }

    boolean isWithinBands(long price) {
        return Direction.BUY.reaches(upperBand, price) && Direction.SELL.reaches(lowerBand, price);
    }

    /** DAY-3. */
    long referencePrice() {
        long lastSale = lastSale(print -> true);
        long exact = lastSale == ABSENT ? priorClose : lastSale;
        return exact == ABSENT ? ABSENT : roundDown(exact);
    }

    /** The away sides that exist, whatever has been routed to them. */
    Stream<AwaySide> awayAsSent(Direction direction) {
        return away.stream()
                .filter(side -> side.direction == direction && direction.reaches(band(direction), side.price));
    }

    List<Order> inTimeOrder(Predicate<Order> which) {
        return orders.stream()
                .filter(order -> order.qty > 0)
                .filter(which)
                .sorted(Comparator.comparingLong(order -> order.time))
                .toList();
    }

    /** A firm's live orders, quote sides and commitments. */
    Stream<Order> interestOf(String firm) {
        return Stream.concat(orders.stream(), commitments.stream())
                .filter(order -> order.firm.equals(firm) && order.leaves() > 0);
    }

    List<Part> lit(Direction direction) {
        return ranked(direction, false);
    }

    List<Part> blocks(Direction direction) {
        return ranked(direction, true);
    }

    private List<Part> ranked(Direction direction, boolean block) {
        return orders.stream()
                .filter(order ->
                        order.inBook() && order.direction() == direction && (order.type == OrderType.BLOCK) == block)
                .flatMap(order -> Stream.of(new Part(order, false), new Part(order, true)))
                .filter(part -> part.qty() > 0 && part.price() != ABSENT)
                .sorted(Part.rank(direction))
                .toList();
    }

    /** The away sides that have size left, best price first and then oldest first. */
    List<AwaySide> awaySides(Direction direction) {
        return awayAsSent(direction)
                .filter(side -> side.left > 0)
                .sorted(Comparator.comparing(side -> side.price, direction.bestFirst()))
                .toList();
    }

    long bestAway(Direction direction) {
        return direction.best(awaySides(direction).stream().map(side -> side.price));
    }

    /** LOT-1. An order that awaits its refill counts whole. */
    long bestDisplayed(Direction direction) {
        long shares = 0;
        for (Order order : orders.stream()
                .filter(order -> isContinuous() && order.inBook() && order.displayed && order.direction() == direction)
                .sorted(Comparator.comparing(order -> order.price, direction.bestFirst()))
                .toList()) {
            shares += order.shown < lot ? order.qty : order.shown;
            if (shares >= lot) {
                return order.price;
            }
        }
        return ABSENT;
    }

    /** GEN-2. */
    long nationalBest(Direction direction) {
        return direction.best(Stream.of(bestAway(direction), bestDisplayed(direction)));
    }

    /** The price of today's last trade that stands, among those chosen. */
    long lastSale(Predicate<Venue.Print> which) {
        return venue.todaysPrints.stream()
                .filter(print -> print.market() == this && !print.basket() && which.test(print))
                .map(Venue.Print::price)
                .reduce(ABSENT, (earlier, later) -> later);
    }

    /** Numbers, records and reports a trade whose shares have been taken off both orders. */
    void print(Fill fill, boolean core) {
        long number = ++venue.tradeCount;
        Stream.of(fill.buy(), fill.sell())
                .filter(part -> !part.isReserve())
                .forEach(part -> part.order().lastShownTrade = number);
        boolean basket = fill.book() == BookKind.BASKET;
        venue.todaysPrints.add(new Venue.Print(
                number,
                this,
                fill.buy().order().firm,
                fill.sell().order().firm,
                fill.price(),
                fill.qty(),
                basket,
                core));
        events().trade(this, number, fill);
        Stops.onTrade(this, fill.price(), fill.qty());
    }

    /** Cancels shares that are here. */
    void cancel(Order order, int qty, CancelReason reason, Rule rule) {
        if (qty > 0) {
            order.reduce(qty);
            events().cancelled(this, order, qty, reason, rule, false);
        }
    }

    /** Cancels what is here, and what is away if it comes back. */
    void cancelAll(Order order, CancelReason reason, Rule rule) {
        cancel(order, order.qty, reason, rule);
        Routing.cancelOnReturn(this, order, order.away(), reason);
    }
}
