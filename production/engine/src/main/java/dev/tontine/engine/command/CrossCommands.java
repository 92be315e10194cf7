package dev.tontine.engine.command;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.risk.RiskChecks;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Flag;
import dev.tontine.schema.NewBasketDecoder;
import dev.tontine.schema.NewCrossDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Crosses (ORD-10) and baskets (ORD-11): a firm's paired buy and sell, which print without entering the book. */
final class CrossCommands {
    private static final int MAX_BASKET_LEGS = 500;
    private static final Rejection TRADE_THROUGH = Rejection.of(RejectReason.TRADE_THROUGH, Rule.ORD_10);
    private static final Rejection BOOK_PRIORITY = Rejection.of(RejectReason.BOOK_PRIORITY, Rule.ORD_10);
    private static final Rejection OUTSIDE_BANDS = Rejection.of(RejectReason.PRICE_BAND, Rule.LULD_2);
    private static final Rejection NOT_CLOSED = Rejection.of(RejectReason.NOT_OPEN, Rule.ORD_11);

    private final Command command;
    private final Rules rules;
    private final NewCrossDecoder cross = new NewCrossDecoder();
    private final NewBasketDecoder basket = new NewBasketDecoder();
    private @Nullable Order paired;

    CrossCommands(Command command, Rules rules) {
        this.command = command;
        this.rules = rules;
        cross.wrap(command.body, 0, NewCrossDecoder.BLOCK_LENGTH, NewCrossDecoder.SCHEMA_VERSION);
        basket.wrap(command.body, 0, NewBasketDecoder.BLOCK_LENGTH, NewBasketDecoder.SCHEMA_VERSION);
    }

    @Nullable
    Rejection cross() {
        Instrument equity = command.instrument();
        Firm firm = command.firm();
        if (equity == null || firm == null) {
            return equity == null ? Rejection.UNKNOWN_SYMBOL : Rejects.UNKNOWN_FIRM;
        }
        Rejection rejection = checkValues(equity, firm, cross.qty(), cross.price(), cross.side(), cross.locate());
        if (rejection == null) {
            rejection = checkCross(equity, cross.price());
        }
        if (rejection == null) {
            rejection = checkRisk(equity, firm, cross.side(), cross.qty(), cross.price());
        }
        if (rejection == null) {
            rejection = RiskChecks.admit(firm, 0, command.second);
        }
        if (rejection == null) {
            Order order = paired(equity, firm, cross.side());
            rules.fills.printPaired(order, cross.qty(), cross.price(), BookKind.CROSS, Rule.ORD_10);
            rules.restingOrders.repriceAndMatch(equity);
        }
        return rejection;
    }

    /** Baskets come once a day, so this may allocate. */
    @Nullable
    Rejection basket() {
        List<Leg> legs = new ArrayList<>();
        for (NewBasketDecoder.LegsDecoder leg : basket.sbeRewind().legs()) {
            Instrument equity = command.instrumentAt(command.entryAt(CommandType.BASKET, legs.size()));
            if (equity == null) {
                return Rejection.UNKNOWN_SYMBOL;
            }
            legs.add(new Leg(equity, leg.price(), leg.qty(), leg.side()));
        }
        Firm firm = command.firm();
        if (firm == null) {
            return Rejects.UNKNOWN_FIRM;
        }
        Rejection rejection = checkBasket(firm, legs);
        if (rejection == null) {
            for (Leg leg : legs) {
                Order order = paired(leg.equity, firm, leg.side);
                rules.fills.printPaired(order, leg.qty, leg.price, BookKind.BASKET, Rule.ORD_11);
            }
        }
        return rejection;
    }

    private @Nullable Rejection checkValues(
            Instrument equity, Firm firm, int qty, long price, Side seller, Flag locate) {
        if (equity.option) {
            return Rejects.WRONG_KIND;
        } else if (!command.hasValidId(firm)) {
            return Rejection.invalid(RejectDetail.ID);
        } else if (seller == Side.BUY) {
            return Rejection.invalid(RejectDetail.SIDE);
        }
        return Values.isFlag(locate) ? Values.checkPriced(qty, price, seller) : Rejection.invalid(RejectDetail.LOCATE);
    }

    private @Nullable Rejection checkCross(Instrument equity, long price) {
        if (!equity.isOnTick(price)) {
            return Rejection.TICK;
        } else if (command.order() != null) {
            return Rejection.DUPLICATE;
        } else if (!equity.isTrading()) {
            return Rejection.NOT_OPEN;
        } else if (ShortSalePriceRule.lacksLocate(cross.side(), cross.locate() == Flag.YES)) {
            return Rejection.NO_LOCATE;
        } else if (ShortSalePriceRule.rejectsCross(equity, cross.side(), price)) {
            return Rejection.SHORT_SALE;
        } else if (equity.isOutsideBands(price)) {
            return OUTSIDE_BANDS;
        } else if (isBetter(equity.bids, equity.national(equity.bids), price)
                || isBetter(equity.asks, equity.national(equity.asks), price)) {
            return TRADE_THROUGH;
        }
        return hasPriority(equity.bids, price) || hasPriority(equity.asks, price) ? BOOK_PRIORITY : null;
    }

    private static boolean isBetter(BookSide side, long price, long than) {
        return price != Price.NONE && side.isBetter(price, than);
    }

    private static boolean hasPriority(BookSide side, long price) {
        return isBetter(side, side.bestPrice(), price) || side.displayed.firstPrice() == price;
    }

    private @Nullable Rejection checkBasket(Firm firm, List<Leg> legs) {
        Flag locate = basket.locate();
        Rejection rejection =
                firstRejection(legs, leg -> checkValues(leg.equity, firm, leg.qty, leg.price, leg.side, locate));
        if (rejection != null) {
            return rejection;
        } else if (legs.isEmpty() || legs.size() > MAX_BASKET_LEGS) {
            return Rejection.invalid(RejectDetail.LEGS);
        } else if (!legs.stream().allMatch(leg -> leg.equity.isOnTick(leg.price))) {
            return Rejection.TICK;
        } else if (command.order() != null) {
            return Rejection.DUPLICATE;
        } else if (rules.venue.phase != Phase.CLOSED) {
            return NOT_CLOSED;
        } else if (legs.stream().anyMatch(leg -> ShortSalePriceRule.lacksLocate(leg.side, locate == Flag.YES))) {
            return Rejection.NO_LOCATE;
        }
        rejection = firstRejection(legs, leg -> checkRisk(leg.equity, firm, leg.side, leg.qty, leg.price));
        return rejection != null ? rejection : RiskChecks.admit(firm, 0, command.second);
    }

    private static @Nullable Rejection firstRejection(List<Leg> legs, Function<Leg, @Nullable Rejection> check) {
        return legs.stream().map(check).filter(Objects::nonNull).findFirst().orElse(null);
    }

    private static @Nullable Rejection checkRisk(Instrument equity, Firm firm, Side seller, int qty, long price) {
        Rejection rejection = RiskChecks.checkOrder(firm, equity, seller, qty, price);
        return rejection != null ? rejection : RiskChecks.checkOrder(firm, equity, Side.BUY, qty, price);
    }

    private Order paired(Instrument equity, Firm firm, Side seller) {
        if (paired == null) {
            paired = new Order(equity, firm);
        }
        Order order = paired;
        order.assign(equity, firm, Terms.of(seller, OrderType.LIMIT, false));
        command.stamp(order);
        return order;
    }

    private record Leg(Instrument equity, long price, int qty, Side side) {}
}
