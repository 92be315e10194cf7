package dev.tontine.engine.command;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Maker;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.complex.ComplexOrder;
import dev.tontine.engine.day.TradingDay;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.risk.RiskChecks;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.ComplexTif;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.QuoteDecoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import org.jspecify.annotations.Nullable;

/** Market makers' quotes (OPT-1) and complex orders (OPT-7). */
final class OptionCommands {
    private static final int MAX_QUOTES = 500;
    private static final Rejection NOT_A_MAKER = Rejects.notAllowed(RejectDetail.NOT_MARKET_MAKER, Rule.OPT_1);
    private static final Rejection BAD_LEGS = Rejection.invalid(RejectDetail.LEGS, Rule.OPT_7);

    private final Command command;
    private final Rules rules;
    private final Rejects rejects;
    private final QuoteDecoder quotes = new QuoteDecoder();
    private final NewComplexOrderDecoder complex = new NewComplexOrderDecoder();

    OptionCommands(Command command, Rules rules, Rejects rejects) {
        this.command = command;
        this.rules = rules;
        this.rejects = rejects;
        quotes.wrap(command.body, 0, QuoteDecoder.BLOCK_LENGTH, QuoteDecoder.SCHEMA_VERSION);
    }

    /** Each entry is a command of its own, so that one bad series does not leave the others' stale quotes standing. */
    @Nullable
    Rejection quote() {
        QuoteDecoder.QuotesDecoder entries = quotes.sbeRewind().quotes();
        if (entries.count() == 0 || entries.count() > MAX_QUOTES) {
            return Rejection.invalid(RejectDetail.LEGS);
        }
        for (int i = 0; i < entries.count(); i++) {
            rules.venue.beginCommand();
            Rejection rejection = quoteOne(
                    command.instrumentAt(command.entryAt(CommandType.QUOTE, i)), command.firm(), entries.next());
            if (rejection != null) {
                rejects.reject(CommandType.QUOTE.layout, rejection, command.entryAt(CommandType.QUOTE, i));
            }
            rules.commandEnd.run();
        }
        return null;
    }

    @Nullable
    Rejection complex() {
        int count = command.as(complex).legs().count();
        for (int i = 0; i < count; i++) {
            if (command.instrumentAt(command.entryAt(CommandType.COMPLEX, i)) == null) {
                return Rejection.UNKNOWN_SYMBOL;
            }
        }
        Firm firm = command.firm();
        if (firm == null) {
            return Rejects.UNKNOWN_FIRM;
        }
        Rejection rejection = checkComplexValues(firm, count);
        if (rejection == null) {
            rejection = admitComplex(firm, count);
        }
        if (rejection == null) {
            rules.complex.clear();
            NewComplexOrderDecoder.LegsDecoder legs = complex.sbeRewind().legs();
            for (int i = 0; i < count; i++) {
                legs.next();
                command.stamp(rules.complex.addLeg(leg(i), firm, legs.side(), legs.ratio()));
            }
            if (complex.tif() == ComplexTif.DAY) {
                rules.complex.executeAndRest(restingOrder(firm, count), complex.capacity());
            } else {
                rules.complex.execute(complex.qty(), complex.price(), complex.capacity());
            }
        }
        return rejection;
    }

    private @Nullable Rejection quoteOne(
            @Nullable Instrument series, @Nullable Firm firm, QuoteDecoder.QuotesDecoder quote) {
        if (series == null || firm == null) {
            return series == null ? Rejection.UNKNOWN_SYMBOL : Rejects.UNKNOWN_FIRM;
        }
        long bid = quote.bidPrice();
        long ask = quote.askPrice();
        Rejection rejection = series.option
                ? Values.checkQuote(series, bid, quote.bidQty(), ask, quote.askQty())
                : Rejects.WRONG_KIND;
        if (rejection == null) {
            rejection = admitQuote(series, firm, quote);
        }
        if (rejection == null) {
            rules.quoteReplacement.quote(
                    series, firm, command.actor().login(), bid, quote.bidQty(), ask, quote.askQty());
            rules.restingOrders.repriceAndMatch(series);
        }
        return rejection;
    }

    private @Nullable Rejection admitQuote(Instrument series, Firm firm, QuoteDecoder.QuotesDecoder quote) {
        if (!firm.marketMaker) {
            return NOT_A_MAKER;
        } else if (!TradingDay.isOpen(rules.venue, series)) {
            return Rejection.NOT_OPEN;
        }
        Maker maker = rules.venue.makers.find(series, firm);
        int addedSides = 0;
        long addedValue = 0;
        for (int i = 0; i < 2; i++) {
            boolean buy = i == 0;
            int qty = buy ? quote.bidQty() : quote.askQty();
            long price = buy ? quote.bidPrice() : quote.askPrice();
            Rejection rejection =
                    qty == 0 ? null : RiskChecks.checkOrder(firm, series, buy ? Side.BUY : Side.SELL, qty, price);
            if (rejection != null) {
                return rejection;
            }
            Order old = maker == null ? null : maker.quote(buy);
            addedSides += (qty > 0 ? 1 : 0) - (old != null ? 1 : 0);
            addedValue += RiskChecks.valueOf(series, qty, price) - RiskChecks.valueOf(old);
        }
        if (addedSides > 0 && !rules.venue.hasRoomFor(addedSides)) {
            return Rejection.FULL;
        }
        // Pulling a quote is a cancel, which no risk limit blocks.
        return quote.bidQty() == 0 && quote.askQty() == 0 ? null : RiskChecks.admit(firm, addedValue, command.second);
    }

    private @Nullable Rejection checkComplexValues(Firm firm, int count) {
        if (!command.hasValidId(firm)) {
            return Rejection.invalid(RejectDetail.ID);
        } else if (!Values.isQty(complex.qty())) {
            return Rejection.invalid(RejectDetail.QTY);
        } else if (complex.price() <= -Price.CEILING || complex.price() >= Price.CEILING) {
            return Rejection.invalid(RejectDetail.PRICE);
        } else if (complex.capacity() != Capacity.FIRM && complex.capacity() != Capacity.CUSTOMER) {
            return Rejection.invalid(RejectDetail.CAPACITY);
        } else if (complex.tif() == ComplexTif.SBE_UNKNOWN) {
            return Rejection.invalid(RejectDetail.TIF);
        } else if (count < ComplexOrder.MIN_LEGS || count > ComplexOrder.MAX_LEGS) {
            return BAD_LEGS;
        }
        NewComplexOrderDecoder.LegsDecoder legs = complex.sbeRewind().legs();
        for (int i = 0; i < count; i++) {
            legs.next();
            if (!leg(i).option || (legs.side() != Side.BUY && legs.side() != Side.SELL)) {
                return leg(i).option ? Rejection.invalid(RejectDetail.SIDE) : Rejects.WRONG_KIND;
            } else if (legs.ratio() < 1 || (long) legs.ratio() * complex.qty() > Order.MAX_QTY || repeatsSeries(i)) {
                return BAD_LEGS;
            }
        }
        return null;
    }

    private @Nullable Rejection admitComplex(Firm firm, int count) {
        if (command.order() != null) {
            return Rejection.DUPLICATE;
        } else if (firm.marketMaker && complex.capacity() == Capacity.CUSTOMER) {
            return Rejects.MAKER_AS_CUSTOMER;
        }
        for (int i = 0; i < count; i++) {
            if (!leg(i).isTrading()) {
                return Rejection.NOT_OPEN;
            }
        }
        boolean mayRest = complex.tif() == ComplexTif.DAY;
        if (mayRest && !rules.venue.hasRoomFor(1)) {
            return Rejection.FULL;
        }
        NewComplexOrderDecoder.LegsDecoder legs = complex.sbeRewind().legs();
        for (int i = 0; i < count && firm.risk != null; i++) {
            Side side = legs.next().side();
            long price = RiskChecks.marketValuation(firm, leg(i), side == Side.BUY);
            Rejection rejection = RiskChecks.checkOrder(firm, leg(i), side, legs.ratio() * complex.qty(), price);
            if (rejection != null) {
                return rejection;
            }
        }
        return RiskChecks.admit(firm, mayRest ? complex.qty() * unitValue(firm, count) : 0, command.second);
    }

    private Order restingOrder(Firm firm, int count) {
        long terms = Terms.of(complex.sbeRewind().legs().next().side(), OrderType.COMPLEX, false);
        Order order = command.newOrder(leg(0), firm, terms, complex.price(), complex.qty());
        rules.venue.orders.extrasOf(order).unitValue = unitValue(firm, count);
        return order;
    }

    /** RSK-3: a unit is worth its legs, each valued as a market order would be. No order's value may overflow. */
    private long unitValue(Firm firm, int count) {
        NewComplexOrderDecoder.LegsDecoder legs = complex.sbeRewind().legs();
        long max = RiskChecks.valueOf(leg(0), Order.MAX_QTY, Price.CEILING) / complex.qty();
        long value = 0;
        for (int i = 0; i < count; i++) {
            long price = RiskChecks.marketValuation(firm, leg(i), legs.next().side() == Side.BUY);
            value += Math.min(max - value, RiskChecks.valueOf(leg(i), legs.ratio(), price));
        }
        return value;
    }

    private boolean repeatsSeries(int index) {
        for (int i = 0; i < index; i++) {
            if (leg(i) == leg(index)) {
                return true;
            }
        }
        return false;
    }

    private Instrument leg(int index) {
        return requireNonNull(command.instrumentAt(command.entryAt(CommandType.COMPLEX, index)));
    }
}
