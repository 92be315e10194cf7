package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.audit.reference.Refusal.refuseIf;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.Listing;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.RestrictionCause;
import dev.tontine.schema.Rule;
import dev.tontine.schema.ShortSaleHandling;
import dev.tontine.schema.Side;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** SHO: when the short-sale price test is on, and the price that it permits. */
final class PriceTest {
    /** A day's trigger, and how many of that day's trades still hold it up. */
    private record Trigger(int day, int trades) {}

    private final Market market;
    private final Deque<Trigger> triggers = new ArrayDeque<>();
    private boolean onByNotice;
    private long todaysLowest = Long.MAX_VALUE;
    private long lastBid = ABSENT;
    private long yesterdaysLowest;
    private long heldBid = ABSENT;

    PriceTest(Market market) {
        this.market = market;
    }

    PriceTest copyFor(Market other) {
        PriceTest copy = new PriceTest(other);
        copy.triggers.addAll(triggers);
        copy.onByNotice = onByNotice;
        copy.lastBid = lastBid;
        copy.heldBid = heldBid;
        return copy;
    }

    boolean isOn() {
        return onByNotice || !triggers.isEmpty();
    }

    boolean covers(Order order) {
        return isOn() && order.side == Side.SHORT;
    }

    /** The NBB as SHO-5 reads it. */
    long bid() {
        Stream<Long> asSent = market.awayAsSent(Direction.BUY).map(side -> side.price);
        long now = Direction.BUY.best(Stream.concat(asSent, Stream.of(market.bestDisplayed(Direction.BUY))));
        return Math.max(now == ABSENT ? lastBid : now, heldBid);
    }

    /** LULD-2. */
    void holdBid() {
        heldBid = isOn() ? bid() : ABSENT;
    }

    void releaseBid() {
        heldBid = ABSENT;
    }

    /** SHO-6: a limit, or the Permitted Price if the test binds it. */
    long raise(Order order, long limit) {
        return floor(order) != ABSENT && limit <= bid() ? floor(order) : limit;
    }

    void endCommand() {
        lastBid = bid();
    }

    /** The lowest price at which an order may now sell; absent if the test does not bind it. */
    long floor(Order order) {
        return covers(order) ? permittedAbove(bid()) : ABSENT;
    }

    /** The Permitted Price as it stood before this command (SHO-9). */
    long auctionFloor() {
        return isOn() ? permittedAbove(lastBid) : ABSENT;
    }

    private long permittedAbove(long bid) {
        return bid == ABSENT ? ABSENT : market.roundUp(bid + market.tickAt(bid));
    }

    /** SHO-7 and SHO-1, for an order that is entered or treated as if it were. */
    void checkEntry(Order order) {
        boolean lowSweep = order.iso && order.type == OrderType.PNP && order.limit <= bid();
        boolean refused = covers(order) && (order.ssr == ShortSaleHandling.REJECT || lowSweep);
        refuseIf(refused, RejectReason.SHORT_SALE, RejectDetail.NONE, Rule.SHO_7);
    }

    /** Sees a trade in core. A trigger re-prices the short orders at once, while all others stand still. */
    void observe(long price) {
        if (!market.isEquity() || market.listed != Listing.HERE || !market.openedForCore) {
            return;
        }
        todaysLowest = Math.min(todaysLowest, price);
        if (!reachesTriggerPrice(price)) {
            return;
        }
        boolean wasOn = isOn();
        if (triggeredToday()) {
            triggers.push(new Trigger(market.venue.day, triggers.pop().trades + 1));
        } else {
            triggers.push(new Trigger(market.venue.day, 1));
            report(RestrictionCause.TRIGGER, wasOn ? Rule.SHO_4 : Rule.SHO_2);
        }
        if (!wasOn) {
            WorkingPrices.onTrigger(market);
        }
    }

    private boolean reachesTriggerPrice(long price) {
        return market.priorClose != ABSENT && price * 10 <= market.priorClose * 9;
    }

    private boolean triggeredToday() {
        return !triggers.isEmpty() && triggers.peek().day == market.venue.day;
    }

    void notice(boolean on) {
        Checks.kind(market, InstrumentKind.EQUITY);
        refuseIf(market.listed == Listing.HERE, RejectReason.NOT_ALLOWED, RejectDetail.LISTED_HERE, Rule.SHO_2);
        if (on != onByNotice) {
            change(() -> onByNotice = on, RestrictionCause.NOTICE, Rule.SHO_2);
        }
    }

    void lift() {
        Checks.kind(market, InstrumentKind.EQUITY);
        if (market.listed == Listing.AWAY) {
            market.events().notice(market);
            return;
        }
        invalidIf(triggers.isEmpty(), RejectDetail.NOTHING_TO_LIFT, Rule.SHO_11);
        change(this::strikeOneTrade, RestrictionCause.ERRONEOUS, Rule.SHO_11);
    }

    private void strikeOneTrade() {
        if (triggers.peek().trades == 1) {
            undoLatestTrigger();
        } else {
            Trigger latest = triggers.pop();
            triggers.push(new Trigger(latest.day, latest.trades - 1));
        }
    }

    void correctClose(long price) {
        Checks.price(price);
        market.priorClose = price;
        market.events().closeCorrected(market);
        if (triggeredToday() && !reachesTriggerPrice(todaysLowest)) {
            change(this::undoLatestTrigger, RestrictionCause.CLOSE_CORRECTED, Rule.SHO_11);
        }
    }

    /** SHO-12. */
    void correctEarlierClose(long price) {
        Checks.price(price);
        Checks.kind(market, InstrumentKind.EQUITY);
        market.events().earlierCloseCorrected(market, price);
        Predicate<Trigger> yesterdays = trigger -> trigger.day == market.venue.day - 1;
        boolean stands = market.venue.phase != Phase.CLOSED && triggers.stream().anyMatch(yesterdays);
        if (stands && yesterdaysLowest * 10 > price * 9) {
            change(
                    () -> triggers.removeIf(trigger -> trigger.day < market.venue.day),
                    RestrictionCause.CLOSE_CORRECTED,
                    Rule.SHO_12);
        }
    }

    private void undoLatestTrigger() {
        triggers.pop();
        if (hasRunOut()) {
            triggers.clear();
        }
    }

    private boolean hasRunOut() {
        int firstDayToCome = market.venue.day + (market.venue.phase == Phase.CLOSED ? 1 : 0);
        return !triggers.isEmpty() && triggers.peek().day + 1 < firstDayToCome;
    }

    void endDay() {
        if (hasRunOut()) {
            change(triggers::clear, RestrictionCause.EXPIRED, Rule.SHO_4);
        }
    }

    void startDay() {
        yesterdaysLowest = market.venue.rulesVersion > 1 ? todaysLowest : 0;
        todaysLowest = Long.MAX_VALUE;
    }

    /** Makes and reports a change. If it ends the test, re-priced orders are taken up again (SHO-11). */
    private void change(Runnable change, RestrictionCause cause, Rule rule) {
        List<Order> repriced = market.inTimeOrder(this::standsRepriced);
        change.run();
        report(cause, rule);
        if (isOn()) {
            WorkingPrices.onTrigger(market);
        } else {
            repriced.forEach(order -> Incoming.queue(market, order, Rule.SHO_11));
            repriced.stream()
                    .filter(order -> market.isContinuous() || order.type == OrderType.BLOCK)
                    .forEach(order -> Incoming.takeUp(market, order, Rule.SHO_11));
        }
    }

    boolean standsRepriced(Order order) {
        if (!covers(order) || !order.inBook() || order.type == OrderType.MPL) {
            return false;
        }
        long limit = WorkingPrices.limitInForce(market, order);
        return order.type == OrderType.MARKET
                || order.price > limit
                || (order.reserve() > 0 && order.reservePrice > limit);
    }

    private void report(RestrictionCause cause, Rule rule) {
        market.events().restriction(market, isOn(), cause, rule);
    }
}
